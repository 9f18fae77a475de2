import { newScratch } from "../memory";
import { Entry } from "../records/stacking";

const entries = newScratch();

/** Makes room for `count` entries, keeping those written so far, and returns their address. */
export function reserveEntries(count: i32): usize {
  return entries.reserve(count * Entry.Words * 8);
}

export function read(entry: i32, word: i32): f64 {
  return load<f64>(entries.address + ((entry * Entry.Words + word) << 3));
}

export function write(entry: i32, word: i32, value: f64): void {
  store<f64>(entries.address + ((entry * Entry.Words + word) << 3), value);
}

export function kindOf(entry: i32): i32 {
  return <i32>read(entry, Entry.Kind);
}
