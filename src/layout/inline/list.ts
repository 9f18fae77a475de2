/** Adds to a list that usually has one member. Pushing to an empty array would make room for 17. */
export function appended<T>(list: T[], member: T): T[] {
  if (list.length === 0) return [member];
  list.push(member);
  return list;
}
