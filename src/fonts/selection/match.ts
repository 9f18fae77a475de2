// Picks the face of a family that is nearest to a style, as CSS Fonts 4 §5.2 does: by width, then slant, then weight.
import type { Candidate, Description, Range, Slant } from "../typeface.ts";

export interface Wanted {
  readonly weight: number;
  readonly stretch: number;
  readonly slant: Slant | "backslant";
}

/** A face with the weight and stretch at which to load it. */
export interface Match {
  readonly candidate: Candidate;
  readonly weight: number;
  readonly stretch: number;
  readonly wanted: Wanted;
  /** From the style that is wanted. */
  readonly distance: number;
}

const SLANT_PREFERENCES: Readonly<Record<Wanted["slant"], readonly Slant[]>> = {
  normal: ["normal", "oblique", "italic"],
  backslant: ["normal", "oblique", "italic"],
  italic: ["italic", "oblique", "normal"],
  oblique: ["oblique", "italic", "normal"],
};
/** More than any difference of weights or widths. */
const WRONG_SIDE = 1000;

export const nearest = ([least, greatest]: Range, value: number): number => Math.max(least, Math.min(greatest, value));

function weightDistance(wanted: number, offered: number): number {
  const distance = Math.abs(offered - wanted);
  if (wanted < 400) return offered <= wanted ? distance : distance + WRONG_SIDE;
  if (wanted > 500) return offered >= wanted ? distance : distance + WRONG_SIDE;
  if (offered > 500) return distance + 2 * WRONG_SIDE;
  return offered >= wanted ? distance : distance + WRONG_SIDE;
}

export function distanceOf(face: Pick<Description, keyof Wanted>, { weight, stretch, slant }: Wanted): number {
  const wider = nearest(face.stretch, stretch) - stretch;
  const width = Math.abs(wider) + (wider !== 0 && wider > 0 === stretch <= 100 ? WRONG_SIDE : 0);
  const slantRank = SLANT_PREFERENCES[slant].indexOf(face.slant);
  return width * 1e6 + slantRank * 1e4 + weightDistance(weight, nearest(face.weight, weight));
}

/** The faces of a family, best first. Equals stay in their order. */
export function rank(family: readonly Candidate[], wanted: Wanted): Match[] {
  return family
    .map((candidate) => ({
      candidate,
      weight: nearest(candidate.weight, wanted.weight),
      stretch: nearest(candidate.stretch, wanted.stretch),
      wanted,
      distance: distanceOf(candidate, wanted),
    }))
    .sort((a, b) => a.distance - b.distance);
}
