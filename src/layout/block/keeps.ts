// Keeps and breaks (XSL 1.1 §4.8).
//
// A rank is the set of keeps that a break violates, as one number that orders such sets: by how many are "always",
// then by the strongest of the others and how many have that strength, then likewise by the next.
// 0 is the empty set.
import type { FoNode } from "../../fo/node.ts";
import type { Style } from "../../fo/style/style.ts";
import { KEEP_ALWAYS, KEEP_AUTO, type Keep, NO_KEEP } from "../../fo/values/values.ts";
import type { Column } from "./context.ts";
import { hadBegun } from "./cursor.ts";

const STRENGTHS = 2 ** 20;
const COUNTS = 16;
/** A level is a strength, and how many keeps have it. */
const LEVEL = STRENGTHS * COUNTS;
const ALWAYS = LEVEL * LEVEL;
const MOST_ALWAYS = 31;
const STRONGEST = STRENGTHS / 2 - 2;

const oneOf = (strength: number): number => (strength * COUNTS + 1) * LEVEL;

/** Widows, orphans and their like: stronger than any number, weaker than "always". */
export const IMPLICIT_KEEP = oneOf(STRENGTHS - 1);

/** Greater than that of any break. */
export const ANY_RANK = Number.POSITIVE_INFINITY;

/** A preference, weaker than any keep. */
export const FAINTEST_KEEP = 1;

/** `endsPage` says whether the break would end the page as well as the column. */
export function rankOf(keep: Keep, endsPage: boolean): number {
  if (keep === NO_KEEP) return 0;
  const strength = endsPage ? Math.max(keep.column, keep.page) : keep.column;
  if (strength === KEEP_AUTO) return 0;
  if (strength === KEEP_ALWAYS) return ALWAYS;
  return oneOf(Math.max(-STRONGEST, Math.min(strength, STRONGEST)) + STRENGTHS / 2);
}

/** What a break inside an object violates. One that is already in two columns, or on two pages, has no more to lose. */
export function togetherRank(node: FoNode, isFirst: boolean, { endsPage, pageFrom }: Column): number {
  const keep = node.style.keepTogether;
  if (isFirst || keep === NO_KEEP) return rankOf(keep, endsPage);
  return pageFrom && !hadBegun(node, pageFrom) ? rankOf({ ...keep, column: KEEP_AUTO }, true) : 0;
}

const strengthOf = (level: number): number => Math.floor(level / COUNTS);

/** The stronger of two levels, or the two together if they have one strength. */
function join(a: number, b: number): number {
  if (strengthOf(a) !== strengthOf(b)) return Math.max(a, b);
  return a + Math.min(b % COUNTS, COUNTS - 1 - (a % COUNTS));
}

export function combine(a: number, b: number): number {
  if (a === 0 || b === 0) return a + b;
  const always = Math.min(Math.floor(a / ALWAYS) + Math.floor(b / ALWAYS), MOST_ALWAYS);
  const firstOfA = Math.floor(a / LEVEL) % LEVEL;
  const firstOfB = Math.floor(b / LEVEL) % LEVEL;
  const weaker = strengthOf(firstOfA) === strengthOf(firstOfB) ? 0 : Math.min(firstOfA, firstOfB);
  return always * ALWAYS + join(firstOfA, firstOfB) * LEVEL + join(weaker, join(a % LEVEL, b % LEVEL));
}

/** Where several meet, the greatest satisfies the others. */
export const enum Break {
  None,
  /** Between content in columns and content that spans them. */
  Span,
  Column,
  Page,
  EvenPage,
  OddPage,
}

export function breakOf(value: Style["breakBefore"]): Break {
  if (value === "auto") return Break.None;
  if (value === "column") return Break.Column;
  if (value === "page") return Break.Page;
  return value === "even-page" ? Break.EvenPage : Break.OddPage;
}

/** What content asks of the gaps before and after it. */
export interface Bonds {
  readonly rankBefore: number;
  readonly breakBefore: Break;
  readonly rankAfter: number;
  readonly breakAfter: Break;
}
