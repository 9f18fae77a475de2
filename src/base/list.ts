/**
 * Like an array literal, but always young. V8 allocates a literal in the old generation once most of its arrays have
 * lasted, as they do in a table of contents that waits for its page numbers. From there each later one would keep its
 * part of the document alive through every minor collection.
 */
export const listOf = <T>(...members: T[]): T[] => members;

/** Adds to a list that usually stays short. Pushing to it would make room for 17 more. */
export function appended<T>(list: T[], member: T): T[] {
  if (list.length === 0) return listOf(member);
  if (list.length === 1) return listOf(list[0], member);
  if (list.length === 2) return listOf(list[0], list[1], member);
  list.push(member);
  return list;
}
