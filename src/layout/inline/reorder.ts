/** Puts things with embedding levels in visual order from the start edge of a line (UAX #9 rule L2). */
export function reorder<T>(things: readonly T[], levelOf: (thing: T) => number, base: number): T[] {
  const ordered = things.slice();
  const highest = things.reduce((most, thing) => Math.max(most, levelOf(thing)), 0);
  // Right to left, the start edge is on the right, which saves the last reversal.
  for (let level = highest; level > base; level--) {
    for (let start = 0; start < ordered.length; start++) {
      let end = start;
      while (end < ordered.length && levelOf(ordered[end]) >= level) end++;
      for (let low = start, high = end - 1; low < high; low++, high--) {
        [ordered[low], ordered[high]] = [ordered[high], ordered[low]];
      }
      start = end;
    }
  }
  return ordered;
}
