import { afterName } from "./characters.ts";

/** The name of an element or an attribute. Its strings are V8's own single copies, so they compare and hash at once. */
export interface WrittenName {
  readonly name: string;
  readonly prefix: string;
  readonly localName: string;
  /** Whether, on an attribute, it has no namespace and declares none. */
  readonly isPlain: boolean;
  /** The number of the last tag that had it as an attribute. */
  lastUse: number;
}

const MOST_NAMES = 4096;
const LONGEST_KEPT = 256;

export function interned(text: string): string {
  return Object.keys({ [text]: 0 })[0];
}

const names = new Map<string, WrittenName>();
let uses = 0;
let isFull = false;

/** A number for one more tag. Until the next call, one name gives one object. */
export function nextUse(): number {
  if (isFull) names.clear();
  isFull = false;
  uses = (uses & 0xfff_ffff) + 1;
  if (uses === 1) names.clear();
  return uses;
}

/** Undefined for what is not a name. */
export function writtenName(text: string): WrittenName | undefined {
  return names.get(text) ?? learn(text);
}

function learn(text: string): WrittenName | undefined {
  if (afterName(text, 0) < text.length) return undefined;
  const name = interned(text);
  const colon = name.indexOf(":");
  const prefix = colon < 0 ? "" : interned(name.slice(0, colon));
  const localName = colon < 0 ? name : interned(name.slice(colon + 1));
  const learnt = { name, prefix, localName, isPlain: colon < 0 && name !== "xmlns", lastUse: 0 };
  names.set(name, learnt);
  isFull ||= names.size >= MOST_NAMES || name.length > LONGEST_KEPT;
  return learnt;
}
