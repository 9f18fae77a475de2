// Visual order (UAX #9 rule L2).
import { field, setField } from "../fields";

function reverse(list: usize, low: i32, high: i32): void {
  for (; low < high; low++, high--) {
    const kept = field(list, low);
    setField(list, low, field(list, high));
    setField(list, high, kept);
  }
}

/** Puts `count` words in order from the start edge of a line. `levels` has a word for each, and is reordered too. */
export function reorder(things: usize, levels: usize, count: i32, base: i32): void {
  let highest = 0;
  for (let index = 0; index < count; index++) highest = max(highest, field(levels, index));
  // Right to left, the start edge is on the right, which saves the last reversal.
  for (let level = highest; level > base; level--) {
    for (let start = 0; start < count; start++) {
      let end = start;
      while (end < count && field(levels, end) >= level) end++;
      reverse(things, start, end - 1);
      reverse(levels, start, end - 1);
      start = end;
    }
  }
}
