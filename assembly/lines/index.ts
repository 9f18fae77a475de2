// The line breaker's entry points. Each reads the `Request` that the host has filled in.
import { LineFlag, Outcome, Request } from "../records/lines";
import { findCandidates, nextCandidate } from "./candidates";
import { measureSpans, sizeOfLine } from "./measure";
import { emitLine, finishOutput, startOutput, toLength } from "./pieces";
import { answer, asked, nextForcedBreak } from "./request";
import { fitLines } from "./total-fit";

export { characterBits } from "./characters";
export { findOpportunities } from "./opportunities";
export { reserveRequest } from "./request";

function indentAt(start: i32): f64 {
  return start === 0 ? asked(Request.FirstIndent) : 0;
}

/** Shapes the text and breaks it into lines. Returns how many there are, or an `Outcome`. */
export function breakText(): i32 {
  const length = asked(Request.TextLength);
  measureSpans();
  startOutput();
  for (let start = 0; start < length; ) {
    const end = min(nextForcedBreak(start, length) + 1, length);
    const lastIndent: f64 = end === length ? asked(Request.LastIndent) : 0;
    if (indentAt(start) + sizeOfLine(start, end) + lastIndent <= <f64>asked(Request.InlineSize) + 0.5) {
      emitLine(start, end, LineFlag.Final);
    } else {
      findCandidates(start, end);
      if (!fitLines(start, end, lastIndent)) return Outcome.NeedsPatterns;
    }
    start = end;
  }
  return finishOutput();
}

/** Sets `Request.Narrowest` and `Request.Widest`. */
export function measureText(): void {
  const length = asked(Request.TextLength);
  measureSpans();
  let narrowest: f64 = 0;
  let widest: f64 = 0;
  for (let start = 0; start < length; ) {
    const end = min(nextForcedBreak(start, length) + 1, length);
    const lastIndent: f64 = end === length ? asked(Request.LastIndent) : 0;
    widest = max(widest, indentAt(start) + sizeOfLine(start, end) + max(lastIndent, 0));
    findCandidates(start, end);
    while (start < end) {
      const next = nextCandidate(start);
      narrowest = max(narrowest, indentAt(start) + sizeOfLine(start, next));
      start = next;
    }
  }
  answer(Request.Narrowest, toLength(ceil(narrowest)));
  answer(Request.Widest, toLength(ceil(max(widest, narrowest))));
}
