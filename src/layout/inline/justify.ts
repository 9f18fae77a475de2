// Shares out the difference between a line's natural size and its room.
import { Span } from "../../../assembly/records/lines.ts";
import type { Atom } from "./rows.ts";

const letterStretch = ({ item }: Atom): number => item.gapStretch || item.lettering.span[Span.LetterStretch];
const letterShrink = ({ item }: Atom): number => item.lettering.span[Span.LetterShrink];

/** How far the spaces of one line are from their optimum. A ratio below zero shrinks. */
export class Fit {
  /** `added` is the sum of it all. `perSpace` is for a line whose text has no stretch. */
  constructor(
    readonly added: number,
    private readonly textRatio: number,
    private readonly objectRatio: number,
    private readonly perSpace: number,
  ) {}

  letterSpacing(atom: Atom): number {
    const { textRatio } = this;
    const optimum = atom.item.lettering.span[Span.LetterSpacing];
    return textRatio === 0 ? optimum : optimum + textRatio * (textRatio > 0 ? letterStretch(atom) : letterShrink(atom));
  }

  wordSpacing({ item, spaces, spaceStretch, spaceShrink }: Atom): number {
    if (spaces === 0) return 0;
    const elastic = (this.textRatio * (this.textRatio > 0 ? spaceStretch : spaceShrink)) / spaces;
    return item.lettering.span[Span.WordSpacing] + elastic + this.perSpace;
  }

  size(atom: Atom): number {
    const { object } = atom;
    if (object) return object.size + this.objectRatio * (this.objectRatio > 0 ? object.stretch : object.shrink);
    return atom.size + atom.gaps * this.letterSpacing(atom) + atom.spaces * this.wordSpacing(atom);
  }
}

export const NATURAL = new Fit(0, 0, 0, 0);

export function naturalSize(atoms: readonly Atom[]): number {
  let sum = 0;
  for (const { object, size, gaps, spaces, item } of atoms) {
    const { span } = item.lettering;
    sum += object ? object.size : size + gaps * span[Span.LetterSpacing] + spaces * span[Span.WordSpacing];
  }
  return sum;
}

/** Takes as much of `excess` out of the line as it can give. */
export function shrink(atoms: readonly Atom[], excess: number): Fit {
  let most = 0;
  for (const atom of atoms)
    most += atom.object ? atom.object.shrink : atom.spaceShrink + atom.gaps * letterShrink(atom);
  if (most <= 0) return NATURAL;
  const added = 0 - Math.min(excess, most);
  return new Fit(added, added / most, added / most, 0);
}

/** Adds `slack` to the line by one ratio, as far as it finds a place. Leaders stop at their maximum. */
export function stretch(atoms: readonly Atom[], slack: number): Fit {
  let objects = 0;
  let text = 0;
  let spaces = 0;
  for (const atom of atoms) {
    if (atom.object) objects += atom.object.stretch;
    else text += atom.spaceStretch + atom.gaps * letterStretch(atom);
    spaces += atom.spaces;
  }
  const objectRatio = objects > 0 ? Math.min(1, slack / (objects + text)) : 0;
  const rest = slack - objectRatio * objects;
  if (text > 0) return new Fit(slack, rest / text, objectRatio, 0);
  return spaces > 0
    ? new Fit(slack, 0, objectRatio, rest / spaces)
    : new Fit(Math.min(slack, objects), 0, objectRatio, 0);
}
