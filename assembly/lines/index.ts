// The entry points for lines. Each reads the `Request` that the host has filled in.
import { LineFlag, Outcome, RequestFlag } from "../records/lines";
import { finishLines, setLine, startLines } from "../setting/line";
import { findCandidates, nextCandidate } from "./candidates";
import { measureSpans, sizeOfLine, toLength } from "./measure";
import { isAsked, nextForcedBreak, readRequest, request, textLength } from "./request";
import { fitLines } from "./total-fit";

export { characterBits } from "./characters";
export { findOpportunities } from "./opportunities";
export { requestAddress } from "./request";

function indentAt(start: i32): f64 {
  return start === 0 ? request.firstIndent : 0;
}

function indentBefore(end: i32): f64 {
  return end === textLength ? request.lastIndent : 0;
}

/** Where the text from `start` ends, or has had a forced break. */
function endOfStretch(start: i32): i32 {
  return min(nextForcedBreak(start, textLength) + 1, textLength);
}

function breakAndSet(): bool {
  for (let start = 0; start < textLength; ) {
    const end = endOfStretch(start);
    if (indentAt(start) + sizeOfLine(start, end) + indentBefore(end) <= <f64>request.inlineSize + 0.5) {
      setLine(start, end, LineFlag.Final);
    } else {
      findCandidates(start, end);
      if (!fitLines(start, end, indentBefore(end))) return false;
    }
    start = end;
  }
  return true;
}

/** Shapes the text, breaks it into lines and places what is on them. Returns how many there are, or an `Outcome`. */
export function setLines(): i32 {
  readRequest();
  measureSpans();
  startLines();
  if (isAsked(RequestFlag.OneLine)) setLine(0, textLength, request.lineFlags);
  else if (!breakAndSet()) return Outcome.NeedsPatterns;
  return finishLines();
}

/** Answers with `narrowest` and `widest`. */
export function measureText(): void {
  readRequest();
  measureSpans();
  let narrowest: f64 = 0;
  let widest: f64 = 0;
  for (let start = 0; start < textLength; ) {
    const end = endOfStretch(start);
    widest = max(widest, indentAt(start) + sizeOfLine(start, end) + max(indentBefore(end), 0));
    findCandidates(start, end);
    while (start < end) {
      const next = nextCandidate(start);
      narrowest = max(narrowest, indentAt(start) + sizeOfLine(start, next));
      start = next;
    }
  }
  request.narrowest = toLength(ceil(narrowest));
  request.widest = toLength(ceil(max(widest, narrowest)));
}
