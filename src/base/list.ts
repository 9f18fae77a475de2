/**
 * Like an array literal, but always young. V8 allocates a literal in the old generation once most of its arrays have
 * lasted, as they do in a table of contents that waits for its page numbers. From there each later one would keep its
 * part of the document alive through every minor collection.
 */
export const listOf = <T>(...members: T[]): T[] => members;

/** To begin a list that grows only by `appended`, which leaves this one as it is. */
export const NONE: never[] = [];

/** Adds to a list that usually stays short. Pushing to it would make room for 17 more. */
export function appended<T>(list: T[], member: T): T[] {
  if (list.length === 0) return listOf(member);
  if (list.length === 1) return listOf(list[0], member);
  if (list.length === 2) return listOf(list[0], list[1], member);
  list.push(member);
  return list;
}

/**
 * For `list.map` in code that runs for every page. V8's optimised `map` makes arrays of another hidden class than its
 * first tiers do, and everything that has been compiled for the earlier ones then has to be compiled again.
 */
export function mapped<T, U>(list: readonly T[], convert: (member: T, index: number) => U): U[] {
  const converted: unknown[] = list.slice();
  for (let index = 0; index < list.length; index++) converted[index] = convert(list[index], index);
  return converted as U[];
}

/** Like `Array.from` with a length, which takes several times as long. */
export function tabulated<T>(length: number, make: (index: number) => T): T[] {
  const list: T[] = [];
  for (let index = 0; index < length; index++) list.push(make(index));
  return list;
}
