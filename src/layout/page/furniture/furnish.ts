// Decides which page floats go on a page, and in which column. They keep their order, and none comes before its anchor.
import type { FoNode } from "../../../fo/node.ts";
import type { FloatPlacement } from "../../../fo/values/floats.ts";
import { withoutAbsolutes } from "../../block/absolutes.ts";
import type { Choice } from "../../block/choice.ts";
import type { Progress } from "../../block/cursor.ts";
import { FloatBody, type FloatContent } from "../../block/float-body.ts";
import { isStartSide } from "../../block/intrusions.ts";
import { UNFINISHED } from "../../block/items.ts";
import { referenceBay, type Stack, stackIn } from "../../block/stack.ts";
import { pageFloatsIn, type Queue } from "../asides.ts";
import type { Columns } from "../columns.ts";
import type { Main, MainTerms } from "../spans.ts";
import { reportTooTall } from "../too-tall.ts";
import { Arrangement } from "./arrangement.ts";
import type { NoteTerms } from "./column-notes.ts";
import { type FloatEntry, pack } from "./pack.ts";

/** Each takes another filling of the page. */
const MOST_FLOATS = 40;

export interface Furnished {
  readonly main: Main;
  readonly arrangement: Arrangement;
  /** What waits for the next page. */
  readonly floats: Queue;
  readonly notes: Queue;
}

type Furnishing = Pick<Furnished, "main" | "arrangement">;

export class Furnisher {
  private readonly stacks = new Map<FoNode, { readonly body: FloatBody; readonly stack: Stack }>();
  /** That of the last float that has a column. */
  private column = 0;
  /** By how much a float that cannot break is taller than the page. */
  private excess = 0;

  constructor(
    private readonly columns: Columns,
    private readonly from: Progress,
    private readonly terms: MainTerms,
    private readonly waiting: Queue,
    private readonly notes: NoteTerms,
  ) {}

  furnish(): Furnished {
    const { entries, rest } = this.placeWaiting();
    let best = this.try(entries, null) as Furnishing;
    const held = this.waiting.nodes;
    /** A float whose anchor is to leave the page with it. */
    let kept: FoNode | null = null;
    const unplaced = () =>
      pageFloatsIn(best.main.outOfLine).filter((node) => !held.includes(node) && !isIn(best.arrangement, node));
    // Each round places one more float.
    for (let [next] = unplaced(); next && rest.nodes.length === 0 && !kept && this.excess === 0; [next] = unplaced()) {
      const placed = this.placeAnchored(best, next);
      if (placed) best = placed;
      else kept = next;
    }
    if (kept?.style.floatPlacement?.move === "keep") best = this.endBefore(best, kept) ?? best;
    const floats = { nodes: [...rest.nodes, ...unplaced()], from: rest.from };
    const { arrangement, main } = best;
    const early = arrangement.entries.filter(({ body }) => held.includes(body.node)).flatMap(insideOf);
    const outOfLine = [...early, ...withContents(main.outOfLine, arrangement.entries)];
    return {
      main: { ...main, outOfLine },
      arrangement,
      floats,
      notes: arrangement.takeNotes(main) ?? this.notes.waiting,
    };
  }

  private placeWaiting(): { readonly entries: readonly FloatEntry[]; readonly rest: Queue } {
    const { nodes, from } = this.waiting;
    const entries: FloatEntry[] = [];
    for (const node of nodes.slice(0, MOST_FLOATS)) {
      const fits = (entry: FloatEntry) => pack([...entries, entry], [0], this.terms.room) !== null;
      const column = this.columnsFor(node, 0).find((each) => fits(this.entryOf(node, each, 0)));
      if (column === undefined) break;
      entries.push(this.entryOf(node, column, 0));
      this.column = column ?? this.column;
    }
    if (entries.length > 0) return { entries, rest: { nodes: nodes.slice(entries.length), from: null } };
    const isTooTall = nodes.length > 0 && this.stackOf(nodes[0]).stack.size > this.columns.home.limit;
    const part = isTooTall && this.terms.must ? this.stackOf(nodes[0]).stack.part(this.terms.room, true) : null;
    if (!part) return { entries, rest: { nodes, from } };
    const content = this.contentOf(nodes[0], part, part);
    this.excess = Math.max(0, part.size - this.terms.room);
    const entry = { ...this.entryOf(nodes[0], this.columnsFor(nodes[0], 0)[0], 0), content };
    return { entries: [entry], rest: { nodes: nodes.slice(part.rest ? 0 : 1), from: part.rest } };
  }

  private placeAnchored({ main, arrangement: { entries } }: Furnishing, node: FoNode): Furnishing | null {
    const { move, reference } = node.style.floatPlacement as FloatPlacement;
    const anchor = anchorOf(main, node);
    if (!anchor || entries.length >= MOST_FLOATS || (move === "next" && reference !== "column")) return null;
    for (const column of this.columnsFor(node, anchor.column + Number(move === "next"))) {
      const trial = this.try([...entries, this.entryOf(node, column, anchor.row)], null);
      if (!trial || !this.hasAnchors(trial)) continue;
      if (move === "keep" && column !== null && anchorOf(trial.main, node)?.column !== column) continue;
      this.column = column ?? this.column;
      return trial;
    }
    return null;
  }

  private endBefore({ arrangement }: Furnishing, node: FoNode): Furnishing | null {
    const trial = this.try(arrangement.entries, node);
    const isSound = trial && trial.main.spans.length > 0 && this.hasAnchors(trial) && !anchorOf(trial.main, node);
    return isSound ? trial : null;
  }

  private hasAnchors({ main, arrangement }: Furnishing): boolean {
    return arrangement.entries.every(({ body: { node }, band }) => {
      if (this.waiting.nodes.includes(node)) return true;
      const anchor = anchorOf(main, node);
      return anchor !== null && this.columns.bandOf(anchor.column).start < band.end;
    });
  }

  /** The page ends before the anchor of `barred`. */
  private try(entries: readonly FloatEntry[], barred: FoNode | null): Furnishing | null {
    const { terms, notes, columns } = this;
    const must = terms.must && entries.length === 0 && notes.waiting.nodes.length === 0;
    const reserve = (outOfLine: readonly FoNode[]) =>
      barred && outOfLine.includes(barred)
        ? { whole: UNFINISHED, least: UNFINISHED }
        : terms.reserve([...new Set([...withContents(outOfLine, entries), ...entries.flatMap(insideOf)])]);
    const room = terms.room + this.excess;
    for (let hasNotes = notes.waiting.nodes.length > 0; ; hasNotes = true) {
      const arrangement = new Arrangement(columns, entries, room, hasNotes ? notes : null);
      const main = arrangement.fill(this.from, { ...terms, must, reserve });
      if (!main || hasNotes || notes.notesIn(main.outOfLine).length === 0) return main && { main, arrangement };
    }
  }

  /** From `first` on. Null stands for all columns. */
  private columnsFor({ style }: FoNode, first: number): (number | null)[] {
    if (style.floatPlacement?.reference !== "column") return [null];
    const least = Math.max(first, this.column);
    return Array.from({ length: Math.max(0, this.columns.count - least) }, (_, index) => least + index);
  }

  private entryOf(node: FoNode, column: number | null, row: number): FloatEntry {
    const placement = node.style.floatPlacement as FloatPlacement;
    const { body, stack } = this.stackOf(node);
    return {
      body,
      content: this.contentOf(node, stack, null),
      placement,
      band: this.columns.bandOf(column),
      side: this.sideOf(node, placement.x, column),
      row: placement.reference === "page" || placement.y !== "before" ? 0 : row,
    };
  }

  private contentOf(node: FoNode, whole: FloatContent, part: Choice | null): FloatContent {
    const { size, outOfLine } = whole;
    const isFirst = node !== this.waiting.nodes[0] || !this.waiting.from;
    const place: FloatContent["place"] = (area, before) => {
      whole.place(area, before);
      area.isFirst = isFirst;
      area.isLast = !part?.rest;
      if (part) reportTooTall(this.columns.layout, area, part, this.excess);
    };
    return { size, outOfLine, place };
  }

  private sideOf({ style }: FoNode, x: FloatPlacement["x"], column: number | null): FloatEntry["side"] {
    const { count, layout } = this.columns;
    const isLast = count > 1 && column === count - 1;
    if (x === "none" || x === "center") return x === "none" ? "start" : x;
    if (x === "column-outside") return isLast ? "end" : "start";
    if (x === "alternate") return isLast ? "start" : count > 1 && column === 0 ? "end" : "center";
    return isStartSide(x, style, layout.folio.number) ? "start" : "end";
  }

  private stackOf(node: FoNode): { readonly body: FloatBody; readonly stack: Stack } {
    const known = this.stacks.get(node);
    if (known) return known;
    const { layout, home, column } = this.columns;
    const outer = node.style.floatPlacement?.reference === "column" ? column : home.reference;
    const body = new FloatBody(layout, node, outer, 0, outer.inlineSize);
    const room = { limit: home.limit, endsPage: true, pageFrom: undefined };
    const from = node === this.waiting.nodes[0] ? this.waiting.from : null;
    const made = { body, stack: stackIn(layout, room, referenceBay("page-float", node, body.reference), node, from) };
    this.stacks.set(node, made);
    return made;
  }
}

const insideOf = ({ content }: FloatEntry): readonly FoNode[] => withoutAbsolutes(content.outOfLine);

/** With the notes of each placed float after its anchor. */
function withContents(outOfLine: readonly FoNode[], entries: readonly FloatEntry[]): FoNode[] {
  return outOfLine.flatMap((node) => [node, ...entries.filter(({ body }) => body.node === node).flatMap(insideOf)]);
}

const isIn = ({ entries }: Arrangement, node: FoNode): boolean => entries.some(({ body }) => body.node === node);

function anchorOf({ spans }: Main, node: FoNode): { readonly row: number; readonly column: number } | null {
  for (const [row, { columns }] of spans.entries()) {
    const choice = columns.find(({ outOfLine }) => pageFloatsIn(outOfLine).includes(node));
    if (choice) return { row, column: choice.galley.bay.berth?.index ?? 0 };
  }
  return null;
}
