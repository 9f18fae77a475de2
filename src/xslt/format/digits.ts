/** What format-number() and xsl:number both do to a string of ASCII digits. */

/** Puts the separator between groups of `size` digits, counted from the right. A size of 0 is no grouping. */
export function groupDigits(digits: string, size: number, separator: string): string {
  if (size === 0 || digits.length <= size) return digits;
  let end = digits.length % size || size;
  let text = digits.slice(0, end);
  for (; end < digits.length; end += size) text += separator + digits.slice(end, end + size);
  return text;
}

/** Rewrites ASCII digits in the family whose zero is the given code point. */
export function inDigitFamily(text: string, zero: number): string {
  return zero === 0x30 ? text : text.replace(/\d/g, (digit) => String.fromCodePoint(zero + Number(digit)));
}
