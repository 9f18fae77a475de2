// Space resolution (XSL 1.1 §4.3.1) over a run: the spaces between two fences, listed by their entries.
import { newScratch } from "../memory";
import { Entry, EntryFlag, FORCING } from "../records/stacking";
import { kindOf, read, write } from "./entries";

const run = newScratch();

/** The sums of the spaces resolved and the fences passed so far. */
export let minimum: f64 = 0;
export let optimum: f64 = 0;
export let maximum: f64 = 0;

export function startRuns(entryCount: i32): void {
  run.reserve(entryCount << 2);
  setSums(0, 0, 0);
}

export function setSums(least: f64, best: f64, most: f64): void {
  minimum = least;
  optimum = best;
  maximum = most;
}

export function addFence(entry: i32): void {
  const size = read(entry, Entry.Optimum);
  setSums(minimum + size, optimum + size, maximum + size);
}

export function putInRun(index: i32, entry: i32): void {
  store<i32>(run.address + (index << 2), entry);
}

function at(index: i32): i32 {
  return load<i32>(run.address + (index << 2));
}

function resolveTo(entry: i32, least: f64, best: f64, most: f64): void {
  write(entry, Entry.ResolvedMinimum, least);
  write(entry, Entry.ResolvedOptimum, best);
  write(entry, Entry.ResolvedMaximum, most);
  setSums(minimum + least, optimum + best, maximum + most);
}

function vanishesAtEdge(entry: i32): bool {
  if (!(kindOf(entry) & EntryFlag.Retain)) return true;
  return read(entry, Entry.Minimum) === 0 && read(entry, Entry.Optimum) === 0 && read(entry, Entry.Maximum) === 0;
}

/** Rules 2 and 3. */
function resolveSequence(from: i32, to: i32): void {
  let precedence: f64 = -Infinity;
  let best: f64 = 0;
  let least: f64 = 0;
  let most: f64 = 0;
  let winner = -1;
  for (let index = from; index < to; index++) {
    const entry = at(index);
    const own = read(entry, Entry.Precedence);
    const size = read(entry, Entry.Optimum);
    if (own === FORCING) resolveTo(entry, read(entry, Entry.Minimum), size, read(entry, Entry.Maximum));
    if (own < precedence || (own === precedence && size < best)) continue;
    const isTie = own === precedence && size === best;
    least = isTie ? max(least, read(entry, Entry.Minimum)) : read(entry, Entry.Minimum);
    most = isTie ? min(most, read(entry, Entry.Maximum)) : read(entry, Entry.Maximum);
    precedence = own;
    best = size;
    winner = entry;
  }
  if (precedence !== FORCING) resolveTo(winner, least, best, most);
}

/** Resolves the run from `from` up to `to`, which may begin or end a reference area, and adds it to the sums. */
export function resolveRun(from: i32, to: i32, begins: bool, ends: bool): void {
  for (let index = from; index < to; index++) resolveTo(at(index), 0, 0, 0);
  let first = from;
  let end = to;
  while (begins && first < end && vanishesAtEdge(at(first))) first++;
  while (ends && first < end && vanishesAtEdge(at(end - 1))) end--;
  while (first < end) {
    const ofLine = kindOf(at(first)) & EntryFlag.OfLine;
    let next = first + 1;
    while (next < end && (kindOf(at(next)) & EntryFlag.OfLine) === ofLine) next++;
    resolveSequence(first, next);
    first = next;
  }
}
