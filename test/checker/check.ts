// A plain, slow checker of finished area trees, written from XSL 1.1 and sharing no code with layout.
import type { Outcome } from "./format.ts";
import { breaksSatisfied, columnsFilled, weakerKeepsGiveWay } from "./keeps.ts";
import { everyCharacterOnce, properlyOrdered } from "./order.ts";
import { mastersChosen, notesFollowTheirCalls, nothingBeyondItsPage, nothingOverlaps } from "./pages.ts";
import type { Fo } from "./source.ts";
import { spacesResolved } from "./spaces.ts";
import { properlyStacked, tablesAligned } from "./stacking.ts";
import { type Constraint, Tree } from "./tree.ts";

export const CONSTRAINTS = {
  everyCharacterOnce,
  properlyOrdered,
  properlyStacked,
  spacesResolved,
  tablesAligned,
  breaksSatisfied,
  weakerKeepsGiveWay,
  columnsFilled,
  nothingOverlaps,
  nothingBeyondItsPage,
  notesFollowTheirCalls,
  mastersChosen,
} satisfies Record<string, Constraint>;

export interface Fault {
  readonly constraint: string;
  readonly message: string;
}

export function check(document: Fo, outcome: Outcome): Fault[] {
  const tree = new Tree(document, outcome);
  return Object.entries(CONSTRAINTS).flatMap(([constraint, test]) =>
    [...test(tree)].map((message) => ({ constraint, message })),
  );
}
