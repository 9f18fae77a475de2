// Keeps and breaks (XSL 1.1 §4.8).
//
// A rank is the set of keeps that a break violates, as one number that orders such sets: by how many are "always",
// then by the strongest of the others and how many have that strength, then by the next. 0 is the empty set.
import type { FoNode } from "../../fo/node.ts";
import type { Style } from "../../fo/style.ts";
import { KEEP_ALWAYS, KEEP_AUTO, type Keep, NO_KEEP } from "../../fo/values.ts";
import type { Column } from "./context.ts";
import { hadBegun } from "./cursor.ts";

const STRENGTHS = 2 ** 21;
const COUNTS = 16;
const FIRST = STRENGTHS * COUNTS;
const ALWAYS = FIRST * STRENGTHS;
const MOST_ALWAYS = 127;
const STRONGEST = STRENGTHS / 2 - 2;

/** Widows, orphans and their like: stronger than any number, weaker than "always". */
export const IMPLICIT_KEEP = (STRENGTHS - 1) * FIRST + STRENGTHS;

/** A preference, weaker than any keep. */
export const FAINTEST_KEEP = 1;

/** `endsPage` says whether the break would end the page as well as the column. */
export function rankOf(keep: Keep, endsPage: boolean): number {
  if (keep === NO_KEEP) return 0;
  const strength = endsPage ? Math.max(keep.column, keep.page) : keep.column;
  if (strength === KEEP_AUTO) return 0;
  if (strength === KEEP_ALWAYS) return ALWAYS;
  return (Math.max(-STRONGEST, Math.min(strength, STRONGEST)) + STRENGTHS / 2) * FIRST + STRENGTHS;
}

/** What a break inside an object violates. One that is already in two columns, or on two pages, has no more to lose. */
export function togetherRank(node: FoNode, isFirst: boolean, { endsPage, pageFrom }: Column): number {
  const keep = node.style.keepTogether;
  if (isFirst || keep === NO_KEEP) return rankOf(keep, endsPage);
  return pageFrom && !hadBegun(node, pageFrom) ? rankOf({ ...keep, column: KEEP_AUTO }, true) : 0;
}

const firstOf = (rank: number): number => Math.floor(rank / FIRST) % STRENGTHS;
const countOf = (rank: number): number => Math.floor(rank / STRENGTHS) % COUNTS;

export function combine(a: number, b: number): number {
  if (a === 0 || b === 0) return a + b;
  const always = Math.min(Math.floor(a / ALWAYS) + Math.floor(b / ALWAYS), MOST_ALWAYS);
  const first = Math.max(firstOf(a), firstOf(b));
  const other = Math.min(firstOf(a), firstOf(b));
  const count = (firstOf(a) === first ? countOf(a) : 0) + (firstOf(b) === first ? countOf(b) : 0);
  const second = Math.max(other < first ? other : 0, a % STRENGTHS, b % STRENGTHS);
  return always * ALWAYS + first * FIRST + Math.min(count, COUNTS - 1) * STRENGTHS + second;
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
