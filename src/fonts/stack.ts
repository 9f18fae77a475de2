// The faces that a list of families comes to at one weight, width and slant, and the search for one that has a cluster.
import { type Genre, guessGenre } from "./aliases.ts";
import type { Family } from "./catalogue.ts";
import { isInvisible } from "./characters.ts";
import type { Library } from "./library.ts";
import { type Match, rank, type Wanted } from "./match.ts";
import { fontNameHint } from "./scripts.ts";
import { Damage, type Typeface } from "./typeface.ts";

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

const BOLD = 600;
/** 12 degrees, as in Helvetica-Oblique. */
const SYNTHETIC_SLANT = 0.2126;
const EMOJI_PRESENTATION = "\ufe0f";

const visibleCodes = (text: string): number[] =>
  Array.from(text, (character) => character.codePointAt(0) ?? 0).filter((code) => !isInvisible(code));

/** The forms of a cluster that look the same. A face needs all the characters of one. The first is the composed one. */
function formsOf(cluster: string): number[][] {
  if (cluster.length === 1) return [[cluster.charCodeAt(0)]];
  return [cluster.normalize("NFC"), cluster].map(visibleCodes);
}

const isEmojiFont = (face: Typeface): boolean => face.picture !== null || /emoji/i.test(face.family);

function shows(face: Typeface, forms: number[][]): boolean {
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
  private readonly listed: Finding[] = [];
  private readonly members = new Map<Typeface, Member>();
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

  /** The first face that has all of a cluster. */
  find(cluster: string): Finding {
    const forms = formsOf(cluster);
    const damage: Damage[] = [];
    const emoji = cluster.includes(EMOJI_PRESENTATION) ? this.findFallback("emoji", forms, damage) : null;
    if (emoji && isEmojiFont(emoji.face)) return { member: emoji, damage };
    if (shows(this.primary.face, forms)) return { member: this.primary, damage };
    for (let index = this.skipped.length + 1; index < this.families.length; index++) {
      const listed = this.listedAt(index);
      damage.push(...listed.damage);
      if (listed.member && shows(listed.member.face, forms)) return { member: listed.member, damage };
    }
    return { member: this.findFallback(fontNameHint(forms[0][0]), forms, damage), damage };
  }

  private listedAt(index: number): Finding {
    if (this.listed[index]) return this.listed[index];
    const damage: Damage[] = [];
    const member = this.load(rank(this.library.find(this.families[index]) ?? [], this.wanted), false, damage);
    this.listed[index] = { member, damage };
    return this.listed[index];
  }

  private findFallback(hint: string, forms: number[][], damage: Damage[]): Member | null {
    const mayShow = ({ candidate }: Match) => forms.some((form) => form.every((code) => candidate.mayHave(code)));
    for (const matches of this.rankedFallbacks(hint)) {
      const member = matches.length > 0 && mayShow(matches[0]) ? this.load(matches, true, damage) : null;
      if (member && shows(member.face, forms)) return member;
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

  /** A face that is listed is always reached through the list first, so `isFallback` is the same each time. */
  private memberOf(face: Typeface, { candidate, weight }: Match, isFallback: boolean): Member {
    const { wanted } = this;
    const isPictorial = face.isStandard ? /Symbol|Dingbats/.test(face.family) : isEmojiFont(face);
    const slants = !isPictorial && wanted.slant !== "normal" && candidate.slant === "normal";
    const member = this.members.get(face) ?? {
      face,
      syntheticBold: !isPictorial && wanted.weight >= BOLD && weight < BOLD,
      syntheticSlant: slants ? (wanted.slant === "backslant" ? -SYNTHETIC_SLANT : SYNTHETIC_SLANT) : 0,
      isFallback,
      isPictorial,
    };
    this.members.set(face, member);
    return member;
  }
}
