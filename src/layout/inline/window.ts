// A huge paragraph is broken a window at a time, so that a page costs no more than in a small one.

/** In UTF-16 units. */
export const WINDOW = 16_384;
const LEAST_LINES = 8;

/** How many of the lines of a window that is cut short are kept, or 0 if it must grow. The cut spoils the last ones. */
export function soundLines(count: number): number {
  const sound = count - Math.max(2, count >> 3);
  return sound < LEAST_LINES ? 0 : sound;
}

/** Where to end a window that is only measured: after a linefeed if it has one, else after a space. */
export function windowEnd(text: string, from: number): number {
  const part = text.slice(from, from + WINDOW);
  return from + (part.lastIndexOf("\n") + 1 || part.lastIndexOf(" ") + 1 || WINDOW);
}
