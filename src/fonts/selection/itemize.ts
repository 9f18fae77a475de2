// Divides text into runs of one face and script. Nothing here depends on the font's size.

import type { Diagnostics, Place } from "../../base/diagnostics.ts";
import { slice, unitAt } from "../../base/text.ts";
import type { Shaper } from "../../kernel/shaper.ts";
import { Direction } from "../typeface.ts";
import { capitalOf, clusterEnd, extendsCluster, isCombining, isInvisible } from "../unicode/characters.ts";
import { COMMON, LATIN, scriptOf } from "../unicode/scripts.ts";
import type { Finding, FontStack, Member } from "./stack.ts";
import { damagedFont, fallback, missingGlyph, type Notice, report } from "./warnings.ts";

export interface Variant {
  readonly language: string;
  readonly ligatures: boolean;
  readonly smallCaps: boolean;
  readonly isPlain: boolean;
}

/** A face, as it is or with capitals of reduced size for its lower-case letters. */
export interface Slot {
  readonly index: number;
  readonly member: Member;
  readonly fakesSmallCaps: boolean;
  /** A space between two words in a fallback font stays in that font, unless columns have to line up. */
  readonly keepsSpaces: boolean;
  readonly notices: readonly Notice[];
  /** By script index and direction. */
  readonly shapers: Shaper[];
}

/** An entry is a slot's index above a script's, in 16 bits. */
const SCRIPT_BITS = 7;
const SCRIPT_MASK = (1 << SCRIPT_BITS) - 1;
const MOST_SLOTS = 1 << (16 - SCRIPT_BITS);
const COMMON_INDEX = 1;
const PAGE_BITS = 8;
const PAGE_MASK = (1 << PAGE_BITS) - 1;
const MOST_CLUSTERS = 4096;
const SPACE = 0x20;
const ASCII = /[ -~]*/y;
/** A regular expression gets through more than this many characters faster than a loop. */
const SHORT_TEXT = 24;

/** What a cluster comes to, if there is more to it than a table can say. */
interface Cluster {
  readonly entry: number;
  readonly notices: readonly Notice[];
}

export class Itemizer {
  readonly primary: Slot;
  /** Of the run that `scan` last found. */
  slot: Slot;
  private script = COMMON_INDEX;
  private readonly slots: Slot[] = [];
  private readonly scripts = ["", COMMON, LATIN];
  /** The entry of Latin text in the primary face, if all of ASCII belongs to such a run; else 0. */
  private readonly asciiRun: number;
  /** The entries of the characters that have been met alone and need no warning of their own; 0 for the others. */
  private readonly pages: Uint16Array[];
  private readonly blankPage = new Uint16Array(1 << PAGE_BITS);
  private readonly clusters = new Map<string, Cluster>();

  constructor(
    readonly stack: FontStack,
    private readonly variant: Variant,
  ) {
    this.pages = new Array(0x10000 >> PAGE_BITS).fill(this.blankPage);
    this.primary = this.slotOf(stack.primary, false);
    this.slot = this.primary;
    let hasAscii = !variant.smallCaps;
    for (let code = SPACE; hasAscii && code < 0x7f; code++) hasAscii = stack.primary.face.has(code);
    this.asciiRun = hasAscii ? (this.primary.index << SCRIPT_BITS) | this.scripts.indexOf(LATIN) : 0;
  }

  /** The end of the longest run from `start`. May throw `Pending`. */
  scan(text: string, start: number, end: number, at: Place, diagnostics: Diagnostics): number {
    const first = unitAt(text, start);
    // A known character begins the run, unless what follows it turns out to belong to its cluster.
    let run = this.pages[first >> PAGE_BITS][first & PAGE_MASK];
    let position = start;
    while (position < end) {
      if (run !== 0) {
        const floor = position;
        position = this.skipAlike(text, position, end, run);
        if (position === end) break;
        while (position > floor && extendsCluster(text, position)) position--;
        if (position === start) run = 0;
      }
      const next = clusterEnd(text, position, end);
      const entry = this.entryAt(text, position, next, at, diagnostics);
      if (entry !== 0 && entry !== run) {
        const isSameSlot = entry >> SCRIPT_BITS === run >> SCRIPT_BITS;
        if (run === 0 || (isSameSlot && (run & SCRIPT_MASK) === COMMON_INDEX)) run = entry;
        else if (!(isSameSlot && (entry & SCRIPT_MASK) === COMMON_INDEX)) {
          const isSpace = unitAt(text, position) === SPACE && next === position + 1 && next < end;
          if (!isSpace || !this.slots[run >> SCRIPT_BITS].keepsSpaces) break;
          const after = next + ((text.codePointAt(next) ?? 0) > 0xffff ? 2 : 1);
          if (this.entryAt(text, next, after, at, diagnostics) !== run) break;
        }
      }
      position = next;
    }
    this.slot = this.slots[run >> SCRIPT_BITS];
    this.script = run & SCRIPT_MASK || COMMON_INDEX;
    if (this.slot.notices.length > 0) report(this.slot.notices, at, diagnostics);
    return position;
  }

  /** Whether a character is known to go with Latin text in the primary face, as all of printable ASCII then does. */
  isOrdinary(code: number): boolean {
    if (this.asciiRun === 0) return false;
    if (code < 0x7f || isInvisible(code)) return true;
    const entry = this.pages[code >> PAGE_BITS][code & PAGE_MASK];
    return (entry === this.asciiRun || entry === (this.asciiRun & ~SCRIPT_MASK) + COMMON_INDEX) && !isCombining(code);
  }

  /** For the run that `scan` last found. */
  shaper(direction: Direction): Shaper {
    const { slot, variant } = this;
    const key = 3 * this.script + direction;
    const known = slot.shapers[key];
    if (known) return known;
    const { face } = slot.member;
    const neutral = direction === Direction.RightToLeft ? "Hebr" : LATIN;
    slot.shapers[key] = face.shaper({
      script: this.script === COMMON_INDEX ? neutral : this.scripts[this.script],
      direction,
      language: variant.language,
      ligatures: variant.ligatures,
      isPlain: variant.isPlain,
      capitals: slot.fakesSmallCaps ? "full" : variant.smallCaps && face.hasSmallCapitals() ? "small" : "none",
    });
    return slot.shapers[key];
  }

  /** Passes over the characters that have the run's entry, or its slot and no script of their own, and spaces that it keeps. */
  private skipAlike(text: string, from: number, end: number, run: number): number {
    const { pages } = this;
    const firstPage = pages[0];
    const common = (run & ~SCRIPT_MASK) | COMMON_INDEX;
    let position = from;
    for (; position < end; position++) {
      const code = unitAt(text, position);
      if (code >= SPACE && code < 0x7f && run === this.asciiRun && end - position > SHORT_TEXT) {
        ASCII.lastIndex = 0;
        ASCII.test(slice(text, position, end));
        position += ASCII.lastIndex - 1;
        continue;
      }
      const entry = code <= PAGE_MASK ? firstPage[code] : pages[code >> PAGE_BITS][code & PAGE_MASK];
      // One test for both: a branch between letters and spaces would be mispredicted at every word.
      if (Math.imul(entry ^ run, entry ^ common) === 0) continue;
      if (code !== SPACE || position + 1 === end || !this.slots[run >> SCRIPT_BITS].keepsSpaces) break;
      const following = unitAt(text, position + 1);
      if (pages[following >> PAGE_BITS][following & PAGE_MASK] !== run) break;
    }
    return position;
  }

  /** 0 for a cluster without glyphs, which may be in any run. */
  private entryAt(text: string, from: number, to: number, at: Place, diagnostics: Diagnostics): number {
    const code = unitAt(text, from);
    const known = to === from + 1 ? this.pages[code >> PAGE_BITS][code & PAGE_MASK] : 0;
    if (known !== 0 || (to === from + 1 && isInvisible(code))) return known;
    const key = text.slice(from, to);
    const { entry, notices } = this.clusters.get(key) ?? this.learn(key);
    report(notices, at, diagnostics);
    return entry;
  }

  private learn(text: string): Cluster {
    const visible = Array.from(text).filter((character) => !isInvisible(character.codePointAt(0) ?? 0));
    const cluster = visible.length === 0 ? { entry: 0, notices: [] } : this.resolve(text, visible);
    if (text.length === 1 && cluster.notices.length === 0) {
      this.enter(unitAt(text, 0), cluster.entry);
    } else {
      if (this.clusters.size === MOST_CLUSTERS) this.clusters.clear();
      // A slice would keep the whole paragraph alive.
      this.clusters.set(Array.from(text).join(""), cluster);
    }
    // Marks never stand alone, but with entries of their own they are passed over as quickly as letters.
    const { face } = this.slots[cluster.entry >> SCRIPT_BITS].member;
    for (const mark of visible.slice(1)) {
      const code = mark.charCodeAt(0);
      const isNew = mark.length === 1 && this.pages[code >> PAGE_BITS][code & PAGE_MASK] === 0;
      if (isNew && face.has(code) && isCombining(code) && !this.clusters.has(mark)) this.learn(mark);
    }
    return cluster;
  }

  private resolve(text: string, visible: readonly string[]): Cluster {
    const { stack } = this;
    const code = visible[0].codePointAt(0) ?? 0;
    const capital = this.variant.smallCaps && code <= 0xffff ? capitalOf(code) : code;
    let finding: Finding = stack.find(text);
    const notices = finding.damage.map(damagedFont);
    if (!finding.member) {
      // No face has it all, so the face of its base shows what it can.
      if (visible.length > 1) finding = stack.find(visible[0]);
      const { face } = finding.member ?? stack.primary;
      const codes = Array.from(visible.join("").normalize("NFC"), (character) => character.codePointAt(0) ?? 0);
      notices.push(...codes.filter((each) => !face.has(each)).map(missingGlyph));
    }
    const member = finding.member ?? stack.primary;
    const isFaked = capital !== code && !member.face.hasSmallCapitals() && member.face.has(capital);
    const slot = this.slotOf(member, isFaked);
    const script = scriptOf(code);
    if (!this.scripts.includes(script)) this.scripts.push(script);
    return { entry: (slot.index << SCRIPT_BITS) | this.scripts.indexOf(script), notices };
  }

  private enter(code: number, entry: number): void {
    const number = code >> PAGE_BITS;
    if (this.pages[number] === this.blankPage) this.pages[number] = new Uint16Array(1 << PAGE_BITS);
    this.pages[number][code & PAGE_MASK] = entry;
  }

  private slotOf(member: Member, fakesSmallCaps: boolean): Slot {
    const { slots } = this;
    const known = slots.find((slot) => slot.member === member && slot.fakesSmallCaps === fakesSmallCaps);
    if (known || slots.length === MOST_SLOTS) return known ?? slots[0];
    const notices = member.isFallback ? [fallback(this.stack, member)] : [];
    const keepsSpaces =
      member.isFallback && !member.isPictorial && member.face.has(SPACE) && !this.stack.primary.face.isMonospaced;
    slots.push({ index: slots.length, member, fakesSmallCaps, keepsSpaces, notices, shapers: [] });
    return slots[slots.length - 1];
  }
}
