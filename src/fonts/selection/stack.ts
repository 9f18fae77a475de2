// The faces that a list of families comes to at one weight, width and slant, and the search for one that has a cluster.
import { type Genre, guessGenre } from "../library/aliases.ts";
import type { Family } from "../library/catalogue.ts";
import type { Library } from "../library/library.ts";
import { Damage, type Typeface } from "../typeface.ts";
import { isInvisible } from "../unicode/characters.ts";
import { fontNameHint } from "../unicode/scripts.ts";
import { type Match, rank, type Wanted } from "./match.ts";
import { rankNamed } from "./substitute.ts";

export interface Member {
  readonly face: Typeface;
  readonly syntheticBold: boolean;
  readonly syntheticSlant: number;
  /** Whether it is from none of the families that were asked for. */
  readonly isFallback: boolean;
  /** A font of symbols or emoji. */
  readonly isPictorial: boolean;
}

/** A face, or none, and the damaged files that were passed over on the way to it. */
export interface Finding {
  readonly member: Member | null;
  readonly damage: readonly Damage[];
}

/** A search for a face. It collects the damage that it meets. */
interface Query {
  readonly forms: readonly number[][];
  readonly onlyEmoji: boolean;
  readonly damage: Damage[];
}

const BOLD = 600;
/** 12 degrees, as in Helvetica-Oblique. */
const SYNTHETIC_SLANT = 0.2126;
const EMOJI_NAME = /moji/i;
const LATIN_LETTER = 0x61;
const EMOJI_PRESENTATION = "\ufe0f";

const visibleCodes = (text: string): number[] =>
  Array.from(text, (character) => character.codePointAt(0) ?? 0).filter((code) => !isInvisible(code));

/** The forms of a cluster that look the same. A face needs all the characters of one. The first is the composed one. */
function formsOf(cluster: string): number[][] {
  if (cluster.length === 1) return [[cluster.charCodeAt(0)]];
  return [cluster.normalize("NFC"), cluster].map(visibleCodes);
}

/** A web font often comes as several files of one style, each with the characters of one script. */
const bestOf = (matches: readonly Match[]): Match[] =>
  matches.filter(({ distance }) => distance === matches[0].distance);

const isEmojiFont = (face: Typeface): boolean => face.picture !== null || EMOJI_NAME.test(face.family);

function satisfies(face: Typeface, { forms, onlyEmoji }: Query): boolean {
  if (onlyEmoji && !isEmojiFont(face)) return false;
  return (face.isStandard ? forms.slice(0, 1) : forms).some((form) => form.every((code) => face.has(code)));
}

/** Later families are looked up only when earlier ones lack a character. The methods may throw `Pending`. */
export class FontStack {
  /** The first available font. */
  readonly primary: Member;
  /** The families before that of `primary`, which are not available. */
  readonly skipped: readonly string[];
  readonly damage: Damage[] = [];
  readonly isLastResort: boolean;
  private readonly genre: Genre;
  private readonly listed: (Finding & { readonly matches: readonly Match[] })[] = [];
  /** Those that are listed, and then the fallbacks. */
  private readonly members = [new Map<Typeface, Member>(), new Map<Typeface, Member>()];
  /** By hint: the families that `Library.fallbacks` has given so far, each with its faces ranked. */
  private readonly fallbacks = new Map<string, { ranked: Match[][]; isComplete: boolean }>();

  constructor(
    private readonly library: Library,
    private readonly families: readonly string[],
    private readonly wanted: Wanted,
    private readonly language: string,
  ) {
    const index = families.findIndex((_, at) => this.listedAt(at).member);
    this.isLastResort = index < 0;
    this.skipped = index < 0 ? families : families.slice(0, index);
    this.damage.push(...this.listed.flatMap(({ damage }) => damage));
    const member = this.listed[index]?.member;
    const guesses = [member?.face.isMonospaced ? "monospace" : (member?.face.family ?? ""), ...families].map(
      guessGenre,
    );
    this.genre = guesses.find(Boolean) ?? "serif";
    const primary = member ?? this.load(rank(library.lastResort(this.genre), wanted), false, this.damage);
    if (!primary) throw new Error(this.damage.at(-1)?.message);
    this.primary = primary;
  }

  /** The first face that has all of a cluster. One that asks for emoji presentation tries the emoji fonts first. */
  find(cluster: string): Finding {
    const forms = formsOf(cluster);
    const damage: Damage[] = [];
    const emoji = cluster.includes(EMOJI_PRESENTATION) ? this.answer({ forms, onlyEmoji: true, damage }) : null;
    return { member: emoji ?? this.answer({ forms, onlyEmoji: false, damage }), damage };
  }

  private answer(query: Query): Member | null {
    if (satisfies(this.primary.face, query)) return this.primary;
    for (let index = this.skipped.length; index < this.families.length; index++) {
      const listed = this.listedAt(index);
      query.damage.push(...listed.damage);
      if (listed.member && satisfies(listed.member.face, query)) return listed.member;
      const member = this.search(listed.matches, query, false);
      if (member) return member;
    }
    for (const matches of this.rankedFallbacks(query.onlyEmoji ? "emoji" : fontNameHint(query.forms[0][0]))) {
      // Loading every font that has a digit or a heart, to see whether it is one of emoji, would take too long.
      if (query.onlyEmoji && !EMOJI_NAME.test(matches[0]?.candidate.families[0] ?? "")) continue;
      const member = this.search(matches, query, true);
      if (member) return member;
    }
    return null;
  }

  private listedAt(index: number) {
    if (this.listed[index]) return this.listed[index];
    const damage: Damage[] = [];
    const matches = rankNamed(this.library, this.families[index], this.wanted);
    const equals = bestOf(matches);
    const latin = equals.length > 1 ? equals.filter(({ candidate }) => candidate.mayHave(LATIN_LETTER)) : [];
    const member = this.load([...latin, ...matches], false, damage);
    this.listed[index] = { matches, member, damage };
    return this.listed[index];
  }

  private search(matches: readonly Match[], query: Query, isFallback: boolean): Member | null {
    for (const match of bestOf(matches)) {
      const mayShow = query.forms.some((form) => form.every((code) => match.candidate.mayHave(code)));
      const member = mayShow ? this.load([match], isFallback, query.damage) : null;
      if (member && satisfies(member.face, query)) return member;
    }
    return null;
  }

  /** A generator that `Pending` has passed through is finished, so each search past what is known starts a new one. */
  private *rankedFallbacks(hint: string): Generator<Match[]> {
    const known = this.fallbacks.get(hint) ?? { ranked: [], isComplete: false };
    this.fallbacks.set(hint, known);
    yield* known.ranked;
    if (known.isComplete) return;
    let position = 0;
    const families: Iterable<Family> = this.library.fallbacks({ hint, genre: this.genre, language: this.language });
    for (const family of families) {
      if (position++ < known.ranked.length) continue;
      known.ranked.push(rank(family, this.wanted));
      yield known.ranked[position - 1];
    }
    known.isComplete = true;
  }

  /** The best of a family's faces that is not damaged. */
  private load(matches: readonly Match[], isFallback: boolean, damage: Damage[]): Member | null {
    for (const match of matches) {
      const face = match.candidate.load(match.weight, match.stretch);
      if (face instanceof Damage) damage.push(face);
      else return this.memberOf(face, match, isFallback);
    }
    return null;
  }

  private memberOf(face: Typeface, { candidate, weight, wanted }: Match, isFallback: boolean): Member {
    const members = this.members[Number(isFallback)];
    const isPictorial = face.isStandard ? /Symbol|Dingbats/.test(face.family) : isEmojiFont(face);
    const slants = !isPictorial && wanted.slant !== "normal" && candidate.slant === "normal";
    const member = members.get(face) ?? {
      face,
      syntheticBold: !isPictorial && wanted.weight >= BOLD && weight < BOLD,
      syntheticSlant: slants ? (wanted.slant === "backslant" ? -SYNTHETIC_SLANT : SYNTHETIC_SLANT) : 0,
      isFallback,
      isPictorial,
    };
    members.set(face, member);
    return member;
  }
}
