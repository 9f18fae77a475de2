// Most table cells hold one plain block of text. It needs no galley unless its row breaks.

import { BlockArea, type LineArea } from "../../area/areas.ts";
import { mapped } from "../../base/list.ts";
import { lengthOf } from "../../base/text.ts";
import { Feature, type FoNode } from "../../fo/node.ts";
import { derived } from "../../fo/style/style.ts";
import { NO_KEEP, NO_SPACE } from "../../fo/values/values.ts";
import type { Reference } from "../context.ts";
import { collectParagraph } from "../inline/collect.ts";
import { breakLines } from "../inline/compose.ts";
import type { Line } from "../inline/line.ts";
import { isBare } from "../traits.ts";
import type { Choice } from "./choose.ts";
import type { BlockLayout, Column } from "./context.ts";
import type { Cursor } from "./cursor.ts";
import { fillContent } from "./fill.ts";
import { NOTHING } from "./galley.ts";
import { Break } from "./keeps.ts";
import { isSoft } from "./load.ts";
import { fillGalley, GalleyStack, referenceBox, type Stack } from "./stack.ts";

export interface CellRoom {
  readonly reference: Reference;
  readonly stringOffset: number | null;
}

/** Whether a block with this style is nothing but its lines. */
const isPlainBlock = derived(
  (style) =>
    isBare(style) &&
    style.spaceBefore === NO_SPACE &&
    style.spaceAfter === NO_SPACE &&
    style.startIndent === 0 &&
    style.endIndent === 0 &&
    style.keepWithNext === NO_KEEP &&
    style.keepWithPrevious === NO_KEEP &&
    style.breakBefore === "auto" &&
    style.breakAfter === "auto" &&
    !isSoft(style.lineHeight),
);

/** Longer text may well outlast the column, and then is better broken once and remembered. */
const MOST_CHARACTERS = 600;

export function stackCell(
  layout: BlockLayout,
  column: Column,
  cell: FoNode,
  room: CellRoom,
  from: Cursor | null,
): Stack {
  const block = cell.firstChild;
  const text = block?.firstChild;
  const isPlain = !from && text && !block.next && block.kind === "block" && !(block.features & Feature.OutOfLine);
  if (
    isPlain &&
    !text.next &&
    text.kind === "#text" &&
    lengthOf(text.text) <= MOST_CHARACTERS &&
    isPlainBlock(block.style)
  ) {
    const paragraph = collectParagraph(layout, block, text);
    const { reference, stringOffset } = room;
    const measure = { reference, start: 0, inlineSize: reference.inlineSize, stringOffset };
    const lines = paragraph.isEmpty ? [] : breakLines(layout, paragraph, 0, measure);
    if (lines.length === 0 || lines[lines.length - 1].isLast)
      return new PlainStack(layout, column, cell, block, room, lines);
  }
  return stackAnyCell(layout, column, cell, room, from);
}

function stackAnyCell(layout: BlockLayout, column: Column, cell: FoNode, room: CellRoom, from: Cursor | null): Stack {
  const { reference } = room;
  const galley = fillGalley(layout, column, reference, referenceBox("table-cell", cell, reference), from, (filling) => {
    filling.stringOffset = room.stringOffset;
    fillContent(filling, cell);
  });
  return new GalleyStack(galley);
}

const areaOf = ({ area }: Line): LineArea => area;

class PlainStack implements Stack {
  readonly size: number = 0;
  private general: Stack | null = null;

  constructor(
    private readonly layout: BlockLayout,
    private readonly column: Column,
    private readonly cell: FoNode,
    private readonly block: FoNode,
    private readonly room: CellRoom,
    private readonly lines: readonly Line[],
  ) {
    for (const { area } of lines) this.size += area.spaceBefore + area.blockSize + area.spaceAfter;
  }

  get outOfLine(): readonly FoNode[] {
    return NOTHING;
  }

  get rankBefore(): number {
    return 0;
  }

  get rankAfter(): number {
    return 0;
  }

  get breakBefore(): Break {
    return Break.None;
  }

  get breakAfter(): Break {
    return Break.None;
  }

  place(parent: BlockArea, before: number): void {
    const block = new BlockArea("block", this.block);
    block.before = before;
    block.inlineSize = this.room.reference.inlineSize;
    block.blockSize = this.size;
    const { lines } = this;
    block.children = lines.length === 1 ? [lines[0].area] : mapped(lines, areaOf);
    let position = 0;
    for (const line of lines) {
      const { area } = line;
      area.before = position + area.spaceBefore;
      position = area.before + area.blockSize + area.spaceAfter;
      if (line.commit) this.layout.deeds.add(area, line);
    }
    parent.children = [block];
  }

  part(room: number, must: boolean): Choice | null {
    this.general ??= stackAnyCell(this.layout, this.column, this.cell, this.room, null);
    return this.general.part(room, must);
  }
}
