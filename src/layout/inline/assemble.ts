// Makes a line from a row: aligns it, places its areas, and notes what block layout has to know of it.

import { LineFlag } from "../../../assembly/records/lines.ts";
import { LineArea } from "../../area/areas.ts";
import { type Keep, NO_KEEP } from "../../fo/values/values.ts";
import { type Box, BoxKind, type Content, Has, ItemKind } from "./content.ts";
import { resolveEdges } from "./edges.ts";
import { type Fragment, nest, setEdges } from "./fragments.ts";
import { baseLevelOf } from "./itemize.ts";
import { NATURAL, naturalSize, shrink, stretch } from "./justify.ts";
import { finalSetting, joined, type Passengers, type Setting } from "./object.ts";
import { Placer } from "./place.ts";
import { positionOf } from "./positions.ts";
import type { Row } from "./rows.ts";
import { Align, alignedStart, rulesOf } from "./rules.ts";
import { faultReport, isFaulty, SetLine } from "./set-line.ts";

function sizeOf({ measure }: Setting, content: Content, row: Row, root: Fragment): number {
  return naturalSize(row.atoms) + (content.has & Has.Edges ? setEdges(root, row, measure.inlineSize) : 0);
}

/** A row at its natural size, from the start edge. */
export function naturalLine(setting: Setting, content: Content, row: Row): LineArea {
  const area = new LineArea();
  const root = nest(content, row);
  area.inlineSize = sizeOf(setting, content, row, root);
  new Placer(setting, content, row, NATURAL).fill(area, root, 0);
  return area;
}

/** Where the string begins in a row at its natural size. A row without it counts as having it at the end. */
export function stringPosition(content: Content, row: Row, line: LineArea, string: string): number {
  const index = content.text.slice(row.start, row.next).indexOf(string);
  const isMirrored = baseLevelOf(content.root.style) === 1;
  return (index < 0 ? null : positionOf(line.children, content.text, row.start + index, isMirrored)) ?? line.inlineSize;
}

/** Fills the area, and returns how far its content overflows. */
function fillLine(setting: Setting, content: Content, row: Row, area: LineArea): number {
  const { inlineSize, stringOffset } = setting.measure;
  const rules = rulesOf(content.root.style);
  const { alignString } = content.root.style;
  const root = nest(content, row);
  const indent = row.start === 0 && content.isIndented ? rules.firstIndent(inlineSize) : 0;
  const room = inlineSize - indent - (row.next === content.length ? rules.lastIndent(inlineSize) : 0);
  const align = row.flags & LineFlag.Final ? rules.alignLast : rules.align;
  const slack = room - sizeOf(setting, content, row, root);
  let fit = NATURAL;
  let start: number;
  if (stringOffset !== null && alignString !== null && slack > 0) {
    const natural = new LineArea();
    natural.inlineSize = room - slack;
    new Placer(setting, content, row, NATURAL).fill(natural, root, 0);
    const position = stringPosition(content, row, natural, alignString);
    start = Math.max(0, Math.min(stringOffset - position, indent + slack));
  } else {
    if (slack < 0) fit = shrink(row.atoms, -slack);
    else if (align === Align.Justify) fit = stretch(row.atoms, slack);
    start = indent + alignedStart(setting.folio, align, slack - fit.added);
  }
  area.inlineSize = inlineSize;
  new Placer(setting, content, row, fit).fill(area, root, start);
  return fit.added - slack;
}

function stronger(a: Keep, b: Keep): Keep {
  if (b.column <= a.column && b.page <= a.page) return a;
  return { line: a.line, column: Math.max(a.column, b.column), page: Math.max(a.page, b.page) };
}

/** The keeps of the boxes that go on after the row, end with it, or begin the next. */
function keepAfter(content: Content, row: Row): Keep {
  let keep = NO_KEEP;
  const following = content.items[content.firstItemAt(row.next)];
  for (let box: Box | undefined = following?.box; box?.parent; box = box.parent) {
    if (box.kind === BoxKind.Neutral) continue;
    keep = stronger(keep, box.start < row.next ? box.style.keepTogether : box.style.keepWithPrevious);
  }
  for (const { item } of row.atoms) {
    for (let box = item.box; box.parent && box.end <= row.next; box = box.parent) {
      if (box.kind !== BoxKind.Neutral && box.end >= row.visibleEnd) keep = stronger(keep, box.style.keepWithNext);
    }
  }
  return keep;
}

function settler(setting: Setting, content: Content, row: Row, area: LineArea): () => void {
  return () => {
    resolveEdges(setting.layout, content, setting.measure.inlineSize);
    for (const atom of row.atoms) {
      if (atom.object?.awaits) atom.object = setting.objectOf(finalSetting(setting), atom.item.box);
    }
    const settled = new LineArea();
    fillLine(setting, content, row, settled);
    for (const child of settled.children) child.before += area.baseline - settled.baseline;
    area.children = settled.children;
    area.isPending = false;
  };
}

export function notePassengers({ atoms }: Row, line: Passengers): void {
  for (const { item, object } of atoms) {
    if (item.kind === ItemKind.Anchor) line.outOfLine = joined(line.outOfLine, [item.node]);
    if (!object) continue;
    line.outOfLine = joined(line.outOfLine, object.outOfLine);
    line.awaits = joined(line.awaits, object.awaits);
  }
}

/** Nobody minds a break that is forced beside a graphic or the like. */
function endsAtObject(content: Content, { atoms, next }: Row): boolean {
  return [atoms.at(-1)?.item, content.items[content.firstItemAt(next)]].some((item) => item?.kind === ItemKind.Object);
}

export function assemble(setting: Setting, content: Content, row: Row): SetLine {
  const area = new LineArea();
  const overflow = fillLine(setting, content, row, area);
  const isHyphenated = (row.flags & LineFlag.Hyphenated) !== 0;
  const line = new SetLine(area, row.start, row.next, row.next === content.length, isHyphenated);
  notePassengers(row, line);
  if (line.awaits) {
    area.isPending = true;
    line.settle = settler(setting, content, row, area);
  }
  if (content.has & Has.Keeps) line.keepWithNext = keepAfter(content, row);
  // The room that a citation keeps may be more than it will need.
  const certain = line.awaits ? 0 : overflow;
  const flags = row.flags & LineFlag.BreaksWord && endsAtObject(content, row) ? 0 : row.flags;
  if (isFaulty(flags, certain)) {
    const { node } = (row.atoms.findLast((atom) => atom.size > 0 || atom.object) ?? row.atoms[0]).item;
    line.commit = faultReport(setting.layout, node, flags, certain);
  }
  if (row.start === 0 && content.warnings) {
    const reports = [...content.warnings, line.commit];
    line.commit = () => {
      for (const report of reports) report?.();
    };
  }
  return line;
}
