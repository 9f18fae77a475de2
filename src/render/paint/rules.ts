// Collapsed table borders, column rules and change bars.
import type { Rule } from "../../area/areas.ts";
import { type Axes, lowEdge } from "../../area/geometry.ts";
import { sameColor } from "../../fo/values/values.ts";
import { drawRule, paintRule } from "./borders.ts";
import type { Layer } from "./layers.ts";

/** The rectangle of a rule that begins `lead` early and is `size` long. */
function boxOf({ start, before, inline, border }: Rule, axes: Axes, x: number, y: number, lead: number, size: number) {
  const half = border.width >> 1;
  const width = inline ? size : border.width;
  const height = inline ? border.width : size;
  const left = lowEdge(x, axes.inlineSign, inline ? start - lead : start - half, width);
  return { x: left, y: lowEdge(y, axes.blockSign, inline ? before - half : before - lead, height), width, height };
}

/** `x` and `y` are the start-before corner of the content rectangle that the rule is placed in. */
export function paintLoneRule(layer: Layer, rule: Rule, axes: Axes, x: number, y: number): void {
  if (rule.halves) paintHalves(layer, rule, rule.halves, axes, x, y);
  else paintRule(layer, boxOf(rule, axes, x, y, 0, rule.length), rule.border, rule.inline);
}

function paintHalves(layer: Layer, rule: Rule, halves: NonNullable<Rule["halves"]>, axes: Axes, x: number, y: number) {
  const { start, before, length, inline, border } = rule;
  const { inlineSign, blockSign } = axes;
  const half = border.width >> 1;
  const point = (along: number, across: number): number[] => [
    x + inlineSign * (start + (inline ? along : across)),
    y + blockSign * (before + (inline ? across : along)),
  ];
  const [openNear, openFar, closeNear, closeFar] = halves.insets;
  const near = [point(0, 0), point(openNear, -half), point(length - closeNear, -half), point(length, 0)];
  const far = [point(length, 0), point(length - closeFar, half), point(openFar, half), point(0, 0)];
  const lead = Math.max(0, -openNear, -openFar);
  const box = boxOf(rule, axes, x, y, lead, lead + length + Math.max(0, -closeNear, -closeFar));
  const isOneColor = sameColor(halves.farColor, border.color);
  const shapes = isOneColor
    ? [{ path: [...near, ...far], color: border.color }]
    : [
        { path: near, color: border.color },
        { path: far, color: halves.farColor },
      ];
  layer.add((canvas) => {
    for (const { path, color } of shapes) {
      if (color && border.style === "solid") canvas.fill(color, path);
      else {
        canvas.save();
        canvas.clip(path);
        drawRule(canvas, box, { ...border, color }, inline);
        canvas.restore();
      }
    }
  });
}
