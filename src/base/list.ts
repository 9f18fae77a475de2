/** Adds to a list that usually stays short. Pushing to it would make room for 17 more. */
export function appended<T>(list: T[], member: T): T[] {
  if (list.length === 0) return [member];
  if (list.length === 1) return [list[0], member];
  if (list.length === 2) return [list[0], list[1], member];
  list.push(member);
  return list;
}
