// Reading a document's text in hot code.
//
// V8 has a hidden class for each way in which a string is stored: flat, sliced or joined, with one or two bytes a unit.
// A document's text comes in more of them than an inline cache holds, and `text.charCodeAt` then searches for the
// method at every character. These are compiled to the bare operation.

export const unitAt = (text: string, index: number): number => String.prototype.charCodeAt.call(text, index);

export const lengthOf = (text: string): number => `${text}`.length;

export const slice = (text: string, start: number, end: number): string =>
  String.prototype.slice.call(text, start, end);

/** Whether there is nothing but XML's white space: spaces, line feeds, tabs and returns. */
export function isBlank(text: string): boolean {
  for (let i = 0, length = lengthOf(text); i < length; i++) {
    const unit = unitAt(text, i);
    if (unit !== 0x20 && unit !== 0x0a && unit !== 0x09 && unit !== 0x0d) return false;
  }
  return true;
}
