// Nests a line's atoms, in visual order, in the parts of their boxes that lie on the line.
import { type Frame, NO_FRAME } from "../../area/frame.ts";
import { cutFrame } from "../traits.ts";
import { type Box, type Content, Has } from "./content.ts";
import { retainedSpace } from "./edges.ts";
import { baseLevelOf } from "./itemize.ts";
import { reorder } from "./reorder.ts";
import type { Part, Row } from "./rows.ts";

/** Children are linked, because most fragments have one and an array that has been pushed to has room for 17. */
export class Fragment implements Part {
  firstChild: Part | null = null;
  private lastChild: Part | null = null;
  next: Part | null = null;
  isFirst: boolean;
  isLast: boolean;
  frame: Frame = NO_FRAME;
  spaceStart = 0;
  spaceEnd = 0;

  constructor(
    readonly box: Box,
    readonly parent: Fragment | null,
    row: Row,
  ) {
    this.isFirst = box.opens && box.start >= row.start;
    this.isLast = box.closes && box.end <= row.next;
  }

  append(child: Part): void {
    if (this.lastChild) this.lastChild.next = child;
    else this.firstChild = child;
    this.lastChild = child;
    child.next = null;
  }
}

/** The fragment of `box` that comes next after `current`. */
function enter(current: Fragment, box: Box, row: Row): Fragment {
  let outer = current;
  while (outer.box !== box && outer.box.depth >= box.depth) outer = outer.parent as Fragment;
  if (outer.box === box) return outer;
  const parent = enter(outer, box.parent as Box, row);
  const fragment = new Fragment(box, parent, row);
  parent.append(fragment);
  return fragment;
}

/** Reordering can part a box. Its start edge goes to the part nearest the line's start, and its end edge to the last. */
function markParted(parent: Fragment, latest: Map<Box, Fragment>): void {
  for (let child = parent.firstChild; child; child = child.next) {
    if (!(child instanceof Fragment)) continue;
    const earlier = latest.get(child.box);
    if (earlier) earlier.isLast = child.isFirst = false;
    latest.set(child.box, child);
    markParted(child, latest);
  }
}

/** Gives the fragments below `parent` their frames and spaces, and returns the inline size that those take. */
export function setEdges(parent: Fragment, row: Row, base: number): number {
  let size = 0;
  for (let child = parent.firstChild; child; child = child.next) {
    if (!(child instanceof Fragment)) continue;
    const { box, isFirst, isLast } = child;
    child.frame = isFirst ? box.frame : cutFrame(box.frame, box.style, "start");
    if (!isLast) child.frame = cutFrame(child.frame, box.style, "end");
    const spaceStart = box.start <= row.visibleStart ? box.spaceAtLineStart : box.spaceStart;
    const spaceEnd = box.end >= row.visibleEnd ? box.spaceAtLineEnd : box.spaceEnd;
    child.spaceStart = isFirst ? spaceStart : retainedSpace(box, "start", base);
    child.spaceEnd = isLast ? spaceEnd : retainedSpace(box, "end", base);
    size += child.spaceStart + child.frame.start + setEdges(child, row, base) + child.frame.end + child.spaceEnd;
  }
  return size;
}

/** Returns the root's fragment. */
export function nest(content: Content, row: Row): Fragment {
  const root = new Fragment(content.root, null, row);
  const hasLevels = (content.has & Has.Levels) !== 0;
  const atoms = hasLevels ? reorder(row.atoms, ({ item }) => item.level, baseLevelOf(content.root.style)) : row.atoms;
  let current = root;
  for (const atom of atoms) {
    current = enter(current, atom.item.box, row);
    current.append(atom);
  }
  if (hasLevels) markParted(root, new Map());
  return root;
}
