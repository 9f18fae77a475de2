// Balances the columns above content that spans them.

import type { Choice } from "../block/choice.ts";
import { choose } from "../block/choose.ts";
import type { Progress } from "../block/cursor.ts";
import type { Galley } from "../block/galley.ts";
import { Break } from "../block/keeps.ts";
import { allStopsOf } from "../block/strands.ts";
import { type Columns, columnOf } from "./columns.ts";

/** Columns count as balanced when a shorter height gains less than this. */
const TOLERANCE = 250;

export const heightOf = (choices: readonly Choice[]): number =>
  choices.reduce((height, { size }) => Math.max(height, size), 0);

/** Null unless `count` columns of this height hold all up to the span, and violate nothing above `worst`. */
function fillTo(columns: Columns, first: Galley, height: number, count: number, worst: number): Choice[] | null {
  const choices: Choice[] = [];
  for (let galley = first; ; ) {
    const choice = choose(galley, height, {});
    if (!choice || choice.rank > worst) return null;
    choices.push(choice);
    if (!choice.rest || choice.forced === Break.Span) return choices;
    if (choices.length === count) return null;
    galley = columns.innerGalley(choice.rest, columns.count - count + choices.length);
  }
}

/**
 * Finds the least height at which `count` columns hold what `filled` do and violate no stronger keep. It keeps the
 * first of those, and balances the others among themselves.
 */
export function balance(columns: Columns, from: Progress, filled: readonly Choice[], count: number): readonly Choice[] {
  if (count === 1) return filled;
  const worst = Math.max(...filled.map((choice) => choice.rank));
  const first = columns.innerGalley(from, columns.count - count);
  let best = filled;
  for (let low = 0; heightOf(best) - low > TOLERANCE; ) {
    const height = (low + heightOf(best)) >> 1;
    const trial = fillTo(columns, first, height, count, worst);
    if (trial && heightOf(trial) <= height) best = trial;
    else low = height;
  }
  // A column that floats leave no room in has been passed over.
  return best.length < 2 || columnOf(best[0], columns.count - count) !== columns.count - count
    ? best
    : [best[0], ...balance(columns, best[0].rest ?? "done", best.slice(1), count - 1)];
}

/** Each but the last with its spaces stretched towards the foot of the page, as those of other columns are. */
export function stretched(choices: readonly Choice[], room: number): Choice[] {
  return choices.map((choice) =>
    choice.forced === Break.None ? choice.with(choice.stretchedSize(room), null) : choice,
  );
}

const FRONT_BIAS = 5000;

/** Moves content back, a break at a time, while a later column is over `FRONT_BIAS` longer, and the first does not become so. */
export function frontHeavy(columns: Columns, balanced: readonly Choice[], room: number): readonly Choice[] {
  let [first, ...others] = balanced;
  if (others.length === 0) return balanced;
  for (const { end: size } of allStopsOf(first.galley)) {
    if (size > room || first.size + FRONT_BIAS >= heightOf(others) || size >= heightOf(others) + FRONT_BIAS) break;
    const longer = size > first.size ? choose(first.galley, size, {}) : null;
    if (!longer?.rest || longer.size <= first.size || longer.rank > first.rank || longer.forced !== Break.None)
      continue;
    const rest = fillTo(
      columns,
      columns.innerGalley(longer.rest, 0),
      room,
      others.length,
      Math.max(...others.map(({ rank }) => rank)),
    );
    if (rest) [first, ...others] = [longer, ...balance(columns, longer.rest, rest, others.length)];
  }
  return [first, ...frontHeavy(columns, others, room)];
}
