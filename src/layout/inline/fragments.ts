// Nests a line's atoms, in visual order, in the parts of their boxes that lie on the line.
import { type Frame, NO_FRAME } from "../../area/frame.ts";
import { cutFrame } from "../traits.ts";
import { type Box, type Content, Has } from "./content.ts";
import { retainedSpace } from "./edges.ts";
import { baseLevelOf } from "./itemize.ts";
import { reorder } from "./reorder.ts";
import type { Atom, Row } from "./rows.ts";

export class Fragment {
  readonly children: (Atom | Fragment)[] = [];
  isFirst = true;
  isLast = true;
  frame: Frame = NO_FRAME;
  spaceStart = 0;
  spaceEnd = 0;

  constructor(
    readonly box: Box,
    readonly parent: Fragment | null,
  ) {}
}

/** The fragment of `box` that comes next after `current`. New ones are added to `all`. */
function enter(current: Fragment, box: Box, all: Fragment[]): Fragment {
  let outer = current;
  while (outer.box !== box && outer.box.depth >= box.depth) outer = outer.parent as Fragment;
  if (outer.box === box) return outer;
  const parent = enter(outer, box.parent as Box, all);
  const fragment = new Fragment(box, parent);
  parent.children.push(fragment);
  all.push(fragment);
  return fragment;
}

/** Reordering can part a box. Its start edge goes to the part nearest the line's start, and its end edge to the last. */
function markParted(fragments: readonly Fragment[]): void {
  const latest = new Map<Box, Fragment>();
  for (const fragment of fragments) {
    const earlier = latest.get(fragment.box);
    if (earlier) earlier.isLast = fragment.isFirst = false;
    latest.set(fragment.box, fragment);
  }
}

function setEdges(fragment: Fragment, row: Row, base: number): void {
  const { box, isFirst, isLast } = fragment;
  fragment.frame = isFirst ? box.frame : cutFrame(box.frame, box.style, "start");
  if (!isLast) fragment.frame = cutFrame(fragment.frame, box.style, "end");
  const spaceStart = box.start <= row.visibleStart ? box.spaceAtLineStart : box.spaceStart;
  const spaceEnd = box.end >= row.visibleEnd ? box.spaceAtLineEnd : box.spaceEnd;
  fragment.spaceStart = isFirst ? spaceStart : retainedSpace(box, "start", base);
  fragment.spaceEnd = isLast ? spaceEnd : retainedSpace(box, "end", base);
}

/** The root's fragment, and the inline size that the edges of the others take. */
export function nest(content: Content, row: Row, base: number): { root: Fragment; edgeSize: number } {
  const root = new Fragment(content.root, null);
  const all: Fragment[] = [];
  const hasLevels = (content.has & Has.Levels) !== 0;
  const atoms = hasLevels ? reorder(row.atoms, ({ item }) => item.level, baseLevelOf(content.root.style)) : row.atoms;
  let current = root;
  for (const atom of atoms) {
    current = enter(current, atom.item.box, all);
    current.children.push(atom);
  }
  if (hasLevels) markParted(all);
  let edgeSize = 0;
  for (const fragment of all) {
    const { box } = fragment;
    fragment.isFirst &&= box.opens && box.start >= row.start;
    fragment.isLast &&= box.closes && box.end <= row.next;
    if ((content.has & Has.Edges) === 0) continue;
    setEdges(fragment, row, base);
    edgeSize += fragment.spaceStart + fragment.frame.start + fragment.frame.end + fragment.spaceEnd;
  }
  return { root, edgeSize };
}
