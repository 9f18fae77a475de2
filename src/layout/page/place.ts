// Makes the areas of a region's content.
import { BlockArea, type Rule } from "../../area/areas.ts";
import { placeAbsolutes } from "../block/absolutes.ts";
import type { BlockLayout } from "../block/context.ts";
import { Break } from "../block/keeps.ts";
import { alignmentOffset } from "../block/viewport.ts";
import type { Body } from "./body.ts";
import type { ColumnSpan } from "./spans.ts";
import { reportTooTall } from "./too-tall.ts";

export function placeBody(layout: BlockLayout, body: Body): void {
  const { floats, main, notes } = body;
  const { area, reference, node } = body.columns.region;
  const mainArea = new BlockArea("main", null);
  mainArea.before = floats?.size ?? 0;
  mainArea.inlineSize = reference.inlineSize;
  mainArea.blockSize = Math.max(0, reference.blockSize - mainArea.before - (notes?.size ?? 0));
  const offset = main.spans.length > 1 ? alignmentOffset(node.style, mainArea.blockSize - main.size) : 0;
  for (const span of main.spans) {
    const isLast = span === main.spans.at(-1);
    const spanArea = placeSpan(layout, body, span, isLast ? mainArea.blockSize - span.before - offset : span.size);
    spanArea.before = span.before + offset;
    mainArea.children.push(spanArea);
  }
  if (floats) area.children.push(floats.area());
  area.children.push(mainArea);
  if (!notes) return;
  const notesArea = notes.area();
  notesArea.before = Math.max(reference.blockSize - notes.size, 0);
  area.children.push(notesArea);
}

function placeSpan(layout: BlockLayout, { columns, main }: Body, span: ColumnSpan, room: number): BlockArea {
  const { reference, node } = columns.region;
  const area = new BlockArea("span", null);
  area.inlineSize = reference.inlineSize;
  area.blockSize = Math.max(room, 0);
  const isBalanced = span.columns.at(-1)?.forced === Break.Span;
  let longest = 0;
  span.columns.forEach((choice, index) => {
    const column = new BlockArea("column", null);
    const { inlineSize } = choice.galley.reference;
    column.start = index * (inlineSize + columns.gap);
    column.inlineSize = inlineSize;
    column.blockSize = area.blockSize;
    const isJustified = choice.rest && choice.forced === Break.None && !isBalanced;
    const size = isJustified ? choice.justify(column, room) : choice.place(column, 0);
    const offset = main.spans.length === 1 ? alignmentOffset(node.style, room - size) : 0;
    if (offset > 0) for (const child of column.children) child.before += offset;
    placeAbsolutes(layout, column, choice.outOfLine, choice.galley.reference, reference.blockSize);
    reportTooTall(layout, column, choice, size - room);
    longest = Math.max(longest, size + offset);
    area.children.push(column);
  });
  const border = node.style.columnRule;
  if (border.width > 0 && area.children.length > 1) {
    const between = ({ start }: { start: number }): Rule => ({
      start: start - (columns.gap >> 1),
      before: 0,
      length: longest,
      inline: false,
      border,
    });
    area.rules = area.children.slice(1).map(between);
  }
  return area;
}
