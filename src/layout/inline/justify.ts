// Shares out the difference between a line's natural size and its room.
import { Span } from "../../../assembly/records/lines.ts";
import type { Atom } from "./rows.ts";

const letterStretch = ({ item }: Atom): number => item.gapStretch || item.lettering.span[Span.LetterStretch];
const letterShrink = ({ item }: Atom): number => item.lettering.span[Span.LetterShrink];

export const sizeOf = (atom: Atom): number =>
  atom.size + atom.gaps * atom.letterSpacing + atom.spaces * atom.wordSpacing;

/** Gives the atoms their optimum spacing, and returns the sum of their sizes. */
export function relax(atoms: readonly Atom[]): number {
  let size = 0;
  for (const atom of atoms) {
    const { span } = atom.item.lettering;
    if (atom.object) atom.size = atom.object.size;
    atom.letterSpacing = span[Span.LetterSpacing];
    atom.wordSpacing = span[Span.WordSpacing];
    size += sizeOf(atom);
  }
  return size;
}

/** Takes up to `excess` out of the line, and returns how much. */
export function shrink(atoms: readonly Atom[], excess: number): number {
  let most = 0;
  for (const atom of atoms) {
    most += atom.object ? atom.object.shrink : atom.spaceShrink + atom.gaps * letterShrink(atom);
  }
  if (most <= 0) return 0;
  const ratio = Math.min(1, excess / most);
  for (const atom of atoms) {
    if (atom.object) atom.size -= ratio * atom.object.shrink;
    else {
      atom.letterSpacing -= ratio * letterShrink(atom);
      if (atom.spaces > 0) atom.wordSpacing -= (ratio * atom.spaceShrink) / atom.spaces;
    }
  }
  return Math.min(excess, most);
}

/** Adds `slack` to the line by one ratio, and returns how much of it found a place. Leaders stop at their maximum. */
export function stretch(atoms: readonly Atom[], slack: number): number {
  let [objects, text, spaces] = [0, 0, 0];
  for (const atom of atoms) {
    if (atom.object) objects += atom.object.stretch;
    else text += atom.spaceStretch + atom.gaps * letterStretch(atom);
    spaces += atom.spaces;
  }
  const objectRatio = objects > 0 ? Math.min(1, slack / (objects + text)) : 0;
  const rest = slack - objectRatio * objects;
  for (const atom of atoms) {
    if (atom.object) atom.size += objectRatio * atom.object.stretch;
    else if (text > 0) {
      atom.letterSpacing += (rest / text) * letterStretch(atom);
      if (atom.spaces > 0) atom.wordSpacing += ((rest / text) * atom.spaceStretch) / atom.spaces;
    } else if (spaces > 0) atom.wordSpacing += rest / spaces;
  }
  return text > 0 || spaces > 0 ? slack : slack - rest;
}
