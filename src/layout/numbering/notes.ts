// Numbers footnotes. While a page is composed their numbers are guesses, which its draft then proves or corrects.
import { NONE } from "../../base/list.ts";
import { Feature, type FoNode } from "../../fo/node.ts";
import type { NoteCounting } from "../../fo/values/numbering.ts";
import type { Folio, NoteLabel, NoteLabels } from "../context.ts";
import { asidesIn } from "../page/asides.ts";
import type { Body } from "../page/body.ts";
import { formatCount } from "../page/numbering.ts";

/** After this many corrections, a number keeps the room of the widest that it has been, so that breaks stop moving. */
const FREE_CORRECTIONS = 3;

interface NoteCount {
  readonly next: number;
  /** Grows with each reset. */
  readonly run: number;
}

interface Numbered {
  readonly label: string;
  readonly run: number;
}

/** The axf:footnote-number in a call. */
function numberIn(node: FoNode | null): FoNode | null {
  if (!node || !(node.features & Feature.PageDependent) || node.kind === "footnote") return null;
  if (node.kind === "page-number" && node.style.isNoteNumber) return node;
  for (let child = node.firstChild; child; child = child.next) {
    const number = numberIn(child);
    if (number) return number;
  }
  return null;
}

/** The axf:footnote-number of the footnote around `node`, if that is the one that `node` shows. */
function numberShownBy(node: FoNode): FoNode | null {
  for (let note = node.parent; note; note = note.parent) {
    const number = note.kind === "footnote" ? numberIn(note.firstChild) : null;
    if (number && (node.kind === "page-number" || number.targets?.id === node.targets?.refId)) return number;
  }
  return null;
}

/** A table's header with markers in it is copied whenever it is laid out, and only ids last. */
const keyOf = (number: FoNode): FoNode | string => number.targets?.id || number;

function numbersCalledBy(outOfLine: readonly FoNode[]): FoNode[] {
  return asidesIn(outOfLine, "footnote").flatMap((body) => numberIn(body.parent?.firstChild ?? null) ?? []);
}

/** For each stretch between column breaks, the numbers in it. Those in the floats that head the region come first. */
function numbersIn({ main, thread }: Body): FoNode[][] {
  const heading = asidesIn(main.outOfLine, "float").filter((float) => !thread.floats.nodes.includes(float));
  const stretches = [numbersCalledBy(heading)];
  const homes = new Map<FoNode, FoNode[]>();
  for (const { columns } of main.spans) {
    for (const [index, { outOfLine }] of columns.entries()) {
      if (index > 0) stretches.push([]);
      for (const node of outOfLine) if (!homes.has(node)) homes.set(node, stretches[stretches.length - 1]);
    }
  }
  // What a page float calls is in no column, and comes after the float's anchor if that is on this page.
  let [home] = stretches;
  for (const node of main.outOfLine) {
    home = homes.get(node) ?? home;
    home.push(...numbersCalledBy([node]));
  }
  return stretches;
}

export class NoteNumbers implements NoteLabels {
  // What has committed.
  private count: NoteCount = { next: 1, run: 0 };
  private sequence: FoNode | null = null;
  private readonly numbered = new WeakMap<FoNode, Numbered>();

  // The page that is being composed.
  private rules: Pick<NoteCounting, "format" | "reset"> & { initial: number } = {
    format: "1",
    initial: 1,
    reset: "none",
  };
  private first = this.count;
  private nextGuess = 1;
  private readonly guesses = new Map<FoNode | string, string>();
  private readonly wrongGuesses = new Map<FoNode | string, string[]>();
  private corrections = 0;

  /** May be called again for the same page. */
  beginPage(sequence: FoNode, { number }: Folio): void {
    const { format = "1", initial = "auto", reset: given = "auto" } = sequence.style.noteCounting ?? {};
    const reset = given === "auto" ? this.rules.reset : given;
    this.rules = { format, initial: initial === "auto" ? 1 : initial, reset };
    const isReset =
      (sequence !== this.sequence && initial !== "auto") ||
      (reset !== "none" && reset !== (number % 2 === 1 ? "even-page" : "odd-page"));
    this.first = isReset ? this.afterReset(this.count) : this.count;
    this.nextGuess = this.first.next;
    this.forgetGuesses();
  }

  labelOf(node: FoNode): NoteLabel | null {
    const number = numberShownBy(node);
    if (!number) return null;
    const key = keyOf(number);
    const text =
      this.guesses.get(key) ?? this.numbered.get(number)?.label ?? formatCount(this.nextGuess++, this.rules.format);
    this.guesses.set(key, text);
    return { text, roomFor: this.wrongGuesses.get(key) ?? [] };
  }

  /** Returns whether the draft was set with a wrong number. The next is then set with those of this one. */
  correct(bodies: readonly Body[]): boolean {
    if (this.guesses.size === 0) return false;
    const { found, count } = this.countIn(bodies);
    const wrong = this.wrongAmong(found);
    if (wrong.length === 0) return false;
    if (++this.corrections > FREE_CORRECTIONS) {
      for (const key of wrong.map(keyOf))
        this.wrongGuesses.set(key, [...(this.wrongGuesses.get(key) ?? []), this.guesses.get(key) ?? ""]);
    }
    this.guesses.clear();
    for (const [number, { label }] of found) this.guesses.set(keyOf(number), label);
    this.nextGuess = count.next;
    return true;
  }

  /** The numbers that a draft shows wrongly, which it can only if the page has run out of retries. */
  wrongIn(bodies: readonly Body[]): FoNode[] {
    return this.corrections === 0 ? NONE : this.wrongAmong(this.countIn(bodies).found);
  }

  /** Tells `record` the label of each number with an id. */
  commit(sequence: FoNode, bodies: readonly Body[], record: (id: string, label: string) => void): void {
    this.sequence = sequence;
    this.count = this.first;
    if (this.guesses.size === 0) return;
    const { found, count } = this.countIn(bodies);
    this.count = count;
    for (const [number, numbered] of found) {
      this.numbered.set(number, numbered);
      if (number.targets?.id) record(number.targets.id, numbered.label);
    }
    this.forgetGuesses();
  }

  private wrongAmong(found: ReadonlyMap<FoNode, Numbered>): FoNode[] {
    const isWrong = (number: FoNode, { label }: Numbered) => (this.guesses.get(keyOf(number)) ?? label) !== label;
    return [...found].flatMap(([number, numbered]) => (isWrong(number, numbered) ? [number] : []));
  }

  private forgetGuesses(): void {
    if (this.guesses.size === 0) return;
    this.guesses.clear();
    this.wrongGuesses.clear();
    this.corrections = 0;
  }

  private afterReset({ run }: NoteCount): NoteCount {
    return { next: this.rules.initial, run: run + 1 };
  }

  /** A note that a table's header calls again keeps its number, unless there has been a reset since. */
  private countIn(bodies: readonly Body[]): { found: Map<FoNode, Numbered>; count: NoteCount } {
    const found = new Map<FoNode, Numbered>();
    const seen = new Set<FoNode | string>();
    let count = this.first;
    for (const [index, numbers] of bodies.flatMap(numbersIn).entries()) {
      if (index > 0 && this.rules.reset === "column") count = this.afterReset(count);
      for (const number of numbers) {
        if (seen.size === seen.add(keyOf(number)).size) continue;
        const { next, run } = count;
        const earlier = this.numbered.get(number);
        found.set(number, earlier?.run === run ? earlier : { label: formatCount(next, this.rules.format), run });
        if (earlier?.run !== run) count = { next: next + 1, run };
      }
    }
    return { found, count };
  }
}
