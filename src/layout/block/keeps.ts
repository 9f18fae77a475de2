// Keeps and breaks (XSL 1.1 §4.8).
//
// A rank is the set of keeps that a break violates, as one number that orders such sets: by how many are "always",
// then by the strongest of the others, then by the next. 0 is the empty set.
import type { Style } from "../../fo/style.ts";
import { KEEP_ALWAYS, KEEP_AUTO, type Keep, NO_KEEP } from "../../fo/values.ts";

const STEP = 2 ** 22;
const ALWAYS = STEP * STEP;
const MOST_ALWAYS = 500;
const STRONGEST = STEP / 2 - 2;

/** Widows, orphans and their like: stronger than any number, weaker than "always". */
export const IMPLICIT_KEEP = (STEP - 1) * STEP;

/** `endsPage` says whether the break would end the page as well as the column. */
export function rankOf(keep: Keep, endsPage: boolean): number {
  if (keep === NO_KEEP) return 0;
  const strength = endsPage ? Math.max(keep.column, keep.page) : keep.column;
  if (strength === KEEP_AUTO) return 0;
  if (strength === KEEP_ALWAYS) return ALWAYS;
  return (Math.max(-STRONGEST, Math.min(strength, STRONGEST)) + STEP / 2) * STEP;
}

export function combine(a: number, b: number): number {
  if (a === 0 || b === 0) return a + b;
  const always = Math.min(Math.floor(a / ALWAYS) + Math.floor(b / ALWAYS), MOST_ALWAYS);
  const firstOfA = Math.floor(a / STEP) % STEP;
  const firstOfB = Math.floor(b / STEP) % STEP;
  const second = Math.max(Math.min(firstOfA, firstOfB), a % STEP, b % STEP);
  return always * ALWAYS + Math.max(firstOfA, firstOfB) * STEP + second;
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
