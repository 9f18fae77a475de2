import { lengthOf, slice, unitAt } from "../base/text.ts";
import type { Scope, Tag, TagCache } from "./tags.ts";

const enum Char {
  Quote = 34,
  GreaterThan = 62,
}

const MOST_GUESSES = 8;
/** The part of a value that needs no change. */
const PLAIN_VALUE = /[^"<&\t\n\r]*/y;
const PLAIN_TOKEN = /[^"<&\t\n\r ]*/y;

/** Recognises start tags whose very characters, or all but one value, have been parsed before. */
export class RememberedTags<Meaning> {
  /** The index after the tag that was last found. */
  end = 0;
  /** The tags that have come before at such a place. */
  private guesses: Tag<Meaning>[] | null = null;
  private readonly plain: RegExp;

  constructor(
    private readonly cache: TagCache<Meaning>,
    private readonly attributeSize: number,
    /** Whether a DTD may call for the spaces in a value to be collapsed. */
    hasTokens: boolean,
  ) {
    this.plain = hasTokens ? PLAIN_TOKEN : PLAIN_VALUE;
  }

  /** `start` is the index after the "<". The tag has its variable value until `release`. */
  find(text: string, start: number, scope: Scope): Tag<Meaning> | null {
    const { guesses } = this;
    if (guesses !== null) {
      for (let i = 0; i < guesses.length; i++) {
        const guess = guesses[i];
        if (guess.outer === scope && this.matches(guess, text, start)) return guess;
      }
    }
    if (scope.tags.size === 0) return null;
    const tag = this.cache.find(scope, slice(text, start, text.indexOf(">", start) + 1));
    if (!tag || !this.matches(tag, text, start)) return null;
    if (guesses && guesses.unshift(tag) > MOST_GUESSES) guesses.pop();
    return tag;
  }

  /** Lets go of the piece of input that the variable value was sliced from. */
  release(tag: Tag<Meaning>): void {
    if (tag.variable > 0) tag.attributes[tag.variable] = "";
  }

  add(tag: Tag<Meaning>, source: string): void {
    this.cache.remember(tag, source);
  }

  /** Notes that the start or the end of `tag` has been read. */
  follow(tag: Tag<Meaning>, hasEnded: boolean): void {
    this.guesses = hasEnded ? tag.afterEnd : tag.afterStart;
  }

  private matches(tag: Tag<Meaning>, text: string, start: number): boolean {
    const { source, variable } = tag;
    let end = start + lengthOf(source);
    if (end === start || end > lengthOf(text)) return false;
    if (unitAt(text, end - 1) !== (variable > 0 ? Char.Quote : Char.GreaterThan)) return false;
    if (slice(text, start, end) !== source) return false;
    if (variable > 0) {
      this.plain.lastIndex = end;
      this.plain.test(text);
      const close = this.plain.lastIndex;
      if (close - end > this.attributeSize || slice(text, close, close + lengthOf(tag.rest)) !== tag.rest) return false;
      tag.attributes[variable] = slice(text, end, close);
      end = close + lengthOf(tag.rest);
    }
    this.end = end;
    return true;
  }
}
