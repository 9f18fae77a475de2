// A finished line, and the warnings that it gives when its page commits.
import { LineFlag } from "../../../assembly/records/lines.ts";
import type { LineArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import { type Keep, NO_KEEP } from "../../fo/values/values.ts";
import type { Layout } from "../context.ts";
import type { Line } from "./line.ts";

/** Less than this is not worth a warning. */
const VISIBLE_OVERFLOW = 500;

export class SetLine implements Line {
  keepWithNext: Keep = NO_KEEP;
  outOfLine: readonly FoNode[] | null = null;
  awaits: readonly FoNode[] | null = null;
  commit: (() => void) | null = null;
  settle: (() => void) | null = null;

  constructor(
    readonly area: LineArea,
    readonly offset: number,
    readonly nextOffset: number,
    readonly isLast: boolean,
    readonly isHyphenated: boolean,
  ) {}
}

export const isFaulty = (flags: number, overflow: number): boolean =>
  (flags & (LineFlag.BreaksWord | LineFlag.BreaksKeep)) !== 0 || overflow > VISIBLE_OVERFLOW;

export function faultReport(layout: Layout, at: FoNode, flags: number, overflow: number): () => void {
  const { diagnostics } = layout;
  return () => {
    if (flags & LineFlag.BreaksWord) {
      const hint = "Widen the line, turn on hyphenation, or put zero-width spaces where the word may break.";
      diagnostics.warn("word-broken", "a word is wider than its line, and is broken", at, hint);
    } else if (flags & LineFlag.BreaksKeep) {
      const hint = 'keep-together="always" also applies within lines; keep-together.within-column does not.';
      diagnostics.warn(
        "line-keep-broken",
        "text that is kept together is wider than its line, and is broken",
        at,
        hint,
      );
    }
    if (overflow <= VISIBLE_OVERFLOW) return;
    const message = `a line is ${(overflow / 1000).toFixed(1)} pt too long`;
    diagnostics.warn("line-overflow", message, at, "Widen the line, or let its content wrap or shrink.");
  };
}
