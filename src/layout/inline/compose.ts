// The general path from a paragraph's content to its lines and its extent.

import { LineArea } from "../../area/areas.ts";
import { mapped } from "../../base/list.ts";
import type { Extent, Layout } from "../context.ts";
import { assemble, naturalLine, notePassengers, stringPosition } from "./assemble.ts";
import { citationObject } from "./citation.ts";
import { containerObject } from "./container.ts";
import { type Box, BoxKind, type Content, Has, type Item, ItemKind } from "./content.ts";
import { resolveEdges } from "./edges.ts";
import { graphicArea, graphicObject } from "./graphic.ts";
import { itemize } from "./itemize.ts";
import { leaderLengths, leaderObject } from "./leader.ts";
import type { Line, Measure } from "./line.ts";
import type { InlineObject, Setting, UnbrokenLine } from "./object.ts";
import { type Elastic, Passage, type Row } from "./rows.ts";
import { rubyObject } from "./ruby.ts";
import { UNBOUNDED } from "./rules.ts";
import { soundLines, WINDOW, windowEnd } from "./window.ts";

/** For content that is measured before it has any room. */
const NO_MEASURE: Measure = {
  reference: { inlineSize: 0, blockSize: null, outer: null, pageStart: 0 },
  start: 0,
  inlineSize: 0,
  stringOffset: null,
};

const FORCED_BREAKS = /[\n\v\f\x85\u2028\u2029]/g;

const isObject = (item: Item): boolean => item.kind === ItemKind.Object && item.box.kind === BoxKind.Atomic;

function objectOf(setting: Setting, box: Box): InlineObject {
  const { layout, measure } = setting;
  switch (box.node.kind) {
    case "external-graphic":
    case "instream-foreign-object":
      return graphicObject(layout, box, measure.inlineSize);
    case "leader":
      return leaderObject(setting, box);
    case "inline-container":
      return containerObject(setting, box);
    case "inline":
      return rubyObject(setting, box);
    default:
      return citationObject(setting, box);
  }
}

/** Rows from `offset`: all that remain, or a window of them. With `wraps` false they end only at forced breaks. */
function breakRows(setting: Setting, content: Content, offset: number, wraps: boolean): Row[] {
  const { layout, measure } = setting;
  const { length } = content;
  itemize(layout, content);
  resolveEdges(layout, content, measure.inlineSize);
  // The window doubles, so the loop ends when it holds the rest of the text.
  for (let size = wraps ? WINDOW : length; ; size *= 2) {
    const passage = new Passage(content, offset, Math.min(length, offset + size));
    // Objects come first, because they put questions of their own to the kernel.
    const objects = content.has & Has.Objects ? new Map<Item, InlineObject>() : null;
    if (objects) for (const item of passage.spans) if (isObject(item)) objects.set(item, objectOf(setting, item.box));
    passage.load(layout, objects, wraps ? measure.inlineSize : UNBOUNDED, measure.inlineSize, wraps);
    const count = passage.breakText(layout);
    const kept = passage.to === length ? count : soundLines(count);
    if (kept === 0 && passage.to < length) continue;
    layout.typesetter.breaker.keepGlyphs(!wraps || (content.has & Has.Citations) !== 0);
    return passage.readRows(layout, kept, objects);
  }
}

function unbroken(setting: Setting, content: Content): UnbrokenLine {
  if (content.isEmpty) return { area: new LineArea(), awaits: null, outOfLine: null };
  content.text = content.text.replace(FORCED_BREAKS, " ");
  const [row] = breakRows(setting, content, 0, false);
  const line = { area: naturalLine(setting, content, row), awaits: null, outOfLine: null };
  notePassengers(row, line);
  return line;
}

function settingOf(layout: Layout, measure: Measure): Setting {
  return { layout, measure, folio: layout.folio, isFinal: false, objectOf, unbroken };
}

export function composeLines(layout: Layout, content: Content, offset: number, measure: Measure): Line[] {
  const setting = settingOf(layout, measure);
  const { firstLine } = content;
  if (offset > 0 || !firstLine) {
    return mapped(breakRows(setting, content, offset, true), (row) => assemble(setting, content, row));
  }
  const first = assemble(setting, firstLine, breakRows(setting, firstLine, 0, true)[0]);
  return first.isLast ? [first] : [first, ...composeLines(layout, content, first.nextOffset, measure)];
}

function objectExtent(setting: Setting, item: Item): Extent {
  const { layout } = setting;
  const { node, box } = item;
  if (node.kind === "leader") {
    const { optimum } = box.style.leaderLength;
    const [least] = leaderLengths(box.style, 0);
    return { narrowest: least, widest: Math.max(least, typeof optimum === "number" ? optimum : 0) };
  }
  if (node.kind === "inline-container") {
    const { narrowest, widest } = layout.containers.measure(node);
    const frame = box.frame.start + box.frame.end;
    return { narrowest: narrowest - frame, widest: widest - frame };
  }
  if (node.kind === "external-graphic" || node.kind === "instream-foreign-object") {
    const widest = graphicArea(layout, node, null).inlineSize;
    return { narrowest: Math.min(widest, graphicArea(layout, node, 0).inlineSize), widest };
  }
  const { size } = objectOf(setting, item.box);
  return { narrowest: size, widest: size };
}

function measurePassage(setting: Setting, passage: Passage): Extent {
  const { layout } = setting;
  const extents = passage.spans.filter(isObject).map((item) => [item, objectExtent(setting, item)] as const);
  const measureWith = (which: keyof Extent): Extent => {
    const sizes = mapped(extents, ([item, extent]): [Item, Elastic] => [
      item,
      { size: extent[which], stretch: 0, shrink: 0 },
    ]);
    passage.load(layout, sizes.length > 0 ? new Map(sizes) : null, 0, 0, true);
    return layout.typesetter.breaker.measureText();
  };
  const extent = measureWith("widest");
  if (extents.every(([, { narrowest, widest }]) => narrowest === widest)) return extent;
  return { narrowest: measureWith("narrowest").narrowest, widest: extent.widest };
}

/** A huge paragraph counts as no wider than its widest window, which is far wider than any page. */
export function measureContent(layout: Layout, content: Content): Extent {
  if (content.extent) return content.extent;
  const setting = settingOf(layout, NO_MEASURE);
  itemize(layout, content);
  resolveEdges(layout, content, 0);
  let extent = content.firstLine ? measureContent(layout, content.firstLine) : null;
  let from = 0;
  do {
    const to = windowEnd(content.text, from);
    const { narrowest, widest } = measurePassage(setting, new Passage(content, from, to));
    extent = { narrowest: Math.max(narrowest, extent?.narrowest ?? 0), widest: Math.max(widest, extent?.widest ?? 0) };
    from = to;
  } while (from < content.length);
  if (!content.dependsOnPage) content.extent = extent;
  return extent;
}

export function measureAroundString(layout: Layout, content: Content, string: string) {
  const setting = settingOf(layout, NO_MEASURE);
  const sizes = { before: 0, after: 0 };
  for (const row of breakRows(setting, content, 0, false)) {
    const line = naturalLine(setting, content, row);
    const position = stringPosition(content, row, line, string);
    sizes.before = Math.max(sizes.before, position);
    sizes.after = Math.max(sizes.after, line.inlineSize - position);
  }
  return sizes;
}
