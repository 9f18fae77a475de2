// Reading a document's text in hot code.
//
// V8 has a hidden class for each way in which a string is stored: flat, sliced or joined, with one or two bytes a unit.
// A document's text comes in more of them than an inline cache holds, and `text.charCodeAt` then searches for the
// method at every character. These are compiled to the bare operation.

export const unitAt = (text: string, index: number): number => String.prototype.charCodeAt.call(text, index);

export const lengthOf = (text: string): number => `${text}`.length;

export const slice = (text: string, start: number, end: number): string =>
  String.prototype.slice.call(text, start, end);
