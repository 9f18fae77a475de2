/** Values that are valid but that layout does not act on. Each use warns. */
export const UNSUPPORTED = new Map<string, RegExp>([["writing-mode", /alternating|inverting|pairs/]]);
