import type { Place } from "../base/diagnostics.ts";

/** Part of a source line, split at a place. */
export interface Quote {
  before: string;
  after: string;
}

const MOST_BEFORE = 40;
const MOST_AFTER = 70;
const BYTE_ORDER_MARK = "\ufeff";

/** The text around each place, found in one pass and in constant memory, however long the lines are. */
export function quotePlaces(texts: Iterable<string>, places: readonly Place[]): Map<Place, Quote> {
  const quotes = new Map<Place, Quote>();
  const waiting = places.toSorted((a, b) => a.line - b.line || a.column - b.column);
  let first = 0;
  for (const { line, offset, text } of linePieces(texts)) {
    while (first < waiting.length && waiting[first].line < line) first++;
    if (first === waiting.length) break;
    for (let index = first; waiting[index]?.line === line; index++) {
      const place = waiting[index];
      const at = place.column - 1 - offset;
      if (at - MOST_BEFORE > text.length) break;
      const quote = quotes.get(place) ?? { before: at > MOST_BEFORE - offset ? "…" : "", after: "" };
      quote.before += text.substring(at - MOST_BEFORE, at);
      quote.after += text.substring(at, at + MOST_AFTER);
      if (at + MOST_AFTER >= 0 && at + MOST_AFTER < text.length) quote.after += "…";
      quotes.set(place, quote);
    }
  }
  return quotes;
}

/** Lines end as in XML: at LF, CR LF or CR. A line that spans chunks comes in several pieces. */
function* linePieces(texts: Iterable<string>): Generator<{ line: number; offset: number; text: string }> {
  let line = 1;
  let offset = 0;
  let afterReturn = false;
  for (const chunk of texts) {
    if (!chunk) continue;
    const skipped = afterReturn ? "\n" : line === 1 && offset === 0 ? BYTE_ORDER_MARK : null;
    const pieces = (chunk[0] === skipped ? chunk.slice(1) : chunk).split(/\r\n?|\n/);
    afterReturn = chunk.endsWith("\r");
    for (const [index, text] of pieces.entries()) {
      if (index > 0) [line, offset] = [line + 1, 0];
      yield { line, offset, text };
      offset += text.length;
    }
  }
}
