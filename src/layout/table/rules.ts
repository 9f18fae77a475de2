// The grid lines of a table with collapsed borders, as few and as long as they can be.

import type { Rule } from "../../area/areas.ts";
import { shows } from "../../area/frame.ts";
import { mapped } from "../../base/list.ts";
import { NO_BORDER, sameColor } from "../../fo/values/values.ts";
import type { CollapsedBorders, Edge, Edges } from "./borders.ts";
import type { PlacedRow } from "./rows.ts";

/** Thinner lines simply cross: a mitre between them would be too small to see. */
const LEAST_MITRED = 1500;

const isSame = (a: Edge, b: Edge): boolean =>
  a === b ||
  (a.width === b.width &&
    a.style === b.style &&
    sameColor(a.color, b.color) &&
    sameColor(a.farColor ?? null, b.farColor ?? null));

const showsAny = (edges: Edges | null): boolean => edges?.some(shows) ?? false;

/** One grid line. Its junctions are numbered from 0, and stretch `n` lies between junctions `n` and `n + 1`. */
interface GridLine {
  readonly inline: boolean;
  /** Where it lies across its direction, and where its junctions lie along it. */
  readonly position: number;
  readonly junctions: readonly number[];
  stretch(index: number): Edge;
  /** The stretches that meet it at a junction, from its before or start side and from the other. */
  near(junction: number): Edge;
  far(junction: number): Edge;
}

/** `lines` are the starts of the columns and the end of the last. Wider rules come later, to be painted on top. */
export function rulesOf(borders: CollapsedBorders, rows: readonly PlacedRow[], lines: readonly number[]): Rule[] {
  const rules: Rule[] = [];
  const last = rows.at(-1);
  if (!last) return rules;
  const verticals = mapped(rows, (row) => borders.vertical(row.grid.shape));
  const horizontals = mapped(rows, (row) => row.above);
  horizontals.push(last.below);
  if (!verticals.some(showsAny) && !horizontals.some(showsAny)) return rules;
  const tops = mapped(rows, ({ area, part }) => part.before + area.before);
  tops.push(tops[rows.length - 1] + last.area.blockSize);
  const at = (edges: readonly (Edges | null)[], line: number, index: number): Edge => {
    const along = line >= 0 && line < edges.length ? edges[line] : null;
    return along && index >= 0 && index < along.length ? along[index] : NO_BORDER;
  };
  lines.forEach((position, column) => {
    addRules(rules, {
      inline: false,
      position,
      junctions: tops,
      stretch: (row) => at(verticals, row, column),
      near: (row) => at(horizontals, row, column - 1),
      far: (row) => at(horizontals, row, column),
    });
  });
  tops.forEach((position, row) => {
    addRules(rules, {
      inline: true,
      position,
      junctions: lines,
      stretch: (column) => at(horizontals, row, column),
      near: (column) => at(verticals, row - 1, column),
      far: (column) => at(verticals, row, column),
    });
  });
  return rules.some(({ border }) => border.width !== rules[0].border.width)
    ? rules.sort((a, b) => a.border.width - b.border.width)
    : rules;
}

function isMitred(line: GridLine, junction: number): boolean {
  const near = line.near(junction);
  const far = line.far(junction);
  if (near.width === 0 && far.width === 0) return false;
  const before = line.stretch(junction - 1);
  const after = line.stretch(junction);
  if (Math.max(near.width, far.width, before.width, after.width) < LEAST_MITRED) return false;
  const arms = [near, far, before, after].filter(shows);
  return arms.some((arm) => !sameColor(arm.color, arms[0].color) || arm.farColor || arm.style !== arms[0].style);
}

/** How far a rule reaches beyond a junction, and how far each of its edges stops short of that. */
interface End {
  readonly reach: number;
  readonly near: number;
  readonly far: number;
}

const FLUSH: End = { reach: 0, near: 0, far: 0 };

function endAt(line: GridLine, junction: number, own: Edge, beyond: Edge): End {
  const near = line.near(junction).width >> 1;
  const far = line.far(junction).width >> 1;
  if (near === 0 && far === 0) return FLUSH;
  // Without a mitre, the horizontal line closes the corner, unless one as wide goes on from there.
  if (!isMitred(line, junction))
    return line.inline && beyond.width < own.width ? { reach: Math.max(near, far), near: 0, far: 0 } : FLUSH;
  const outer = (opposite: number): number => (beyond.width > 0 ? 0 : -opposite);
  return { reach: 0, near: near || outer(far), far: far || outer(near) };
}

function addRules(rules: Rule[], line: GridLine): void {
  const { inline, position, junctions } = line;
  let from = 0;
  for (let to = 1; to < junctions.length; to++) {
    const border = line.stretch(from);
    const next = line.stretch(to);
    if (to < junctions.length - 1 && isSame(next, border) && !(shows(border) && isMitred(line, to))) continue;
    if (shows(border)) {
      const opening = endAt(line, from, border, line.stretch(from - 1));
      const closing = endAt(line, to, border, next);
      const along = junctions[from] - opening.reach;
      const length = junctions[to] + closing.reach - along;
      const hasHalves = border.farColor || opening.near || opening.far || closing.near || closing.far;
      const farColor = border.farColor ?? border.color;
      const halves = hasHalves
        ? { insets: [opening.near, opening.far, closing.near, closing.far] as const, farColor }
        : undefined;
      rules.push({
        start: inline ? along : position,
        before: inline ? position : along,
        length,
        inline,
        border,
        halves,
      });
    }
    from = to;
  }
}
