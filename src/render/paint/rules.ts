// Collapsed table borders, column rules and change bars.
import type { Rule } from "../../area/areas.ts";
import { type Axes, type Box, lowEdge } from "../../area/geometry.ts";
import { drawRule, paintRule } from "./borders.ts";
import type { Layer } from "./layers.ts";

/** `x` and `y` are the start-before corner of the content rectangle that the rule is placed in. */
export function paintLoneRule(layer: Layer, rule: Rule, { inlineSign, blockSign }: Axes, x: number, y: number): void {
  const { start, before, length, inline, border, halves } = rule;
  const half = border.width >> 1;
  const boxFrom = (lead: number, size: number): Box => {
    const width = inline ? size : border.width;
    const height = inline ? border.width : size;
    const left = lowEdge(x, inlineSign, inline ? start - lead : start - half, width);
    return { x: left, y: lowEdge(y, blockSign, inline ? before - half : before - lead, height), width, height };
  };
  if (!halves) {
    paintRule(layer, boxFrom(0, length), border, inline);
    return;
  }
  const point = (along: number, across: number): number[] => [
    x + inlineSign * (start + (inline ? along : across)),
    y + blockSign * (before + (inline ? across : along)),
  ];
  const [openNear, openFar, closeNear, closeFar] = halves.insets;
  const near = [point(0, 0), point(openNear, -half), point(length - closeNear, -half), point(length, 0)];
  const far = [point(length, 0), point(length - closeFar, half), point(openFar, half), point(0, 0)];
  const lead = Math.max(0, -openNear, -openFar);
  const box = boxFrom(lead, lead + length + Math.max(0, -closeNear, -closeFar));
  const isOneColor = halves.farColor === border.color;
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
