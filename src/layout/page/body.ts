// Shares a region among before-floats, the flow and footnotes (XSL 1.1 §6.12).

import type { Departures } from "../../base/departures.ts";
import { NONE } from "../../base/list.ts";
import type { FoNode } from "../../fo/node.ts";
import type { BlockLayout } from "../block/context.ts";
import type { Progress } from "../block/cursor.ts";
import { NOTHING, UNFINISHED } from "../block/items.ts";
import { Break } from "../block/keeps.ts";
import { NO_RESERVE, type Reserve, type ReserveFor } from "../block/reserves.ts";
import { Asides, asidesIn, EMPTY_QUEUE, pageFloatsIn, type Queue, type Taken, withFooterNotesLast } from "./asides.ts";
import { Columns } from "./columns.ts";
import type { Furnished } from "./furniture/furnish.ts";
import { furniture } from "./furniture/load.ts";
import { fillMain } from "./main.ts";
import { NoteSites, type WaitingNote } from "./note-sites.ts";
import type { LaterBodies } from "./outlook.ts";
import { placeBody } from "./place.ts";
import type { Region } from "./regions.ts";
import type { Main } from "./spans.ts";

/** How far the flows that fill the same regions have got. */
export interface Thread {
  readonly progress: Progress;
  /** The break that the content at `progress` asks for, until a page or column has begun that satisfies it. */
  readonly owed: Break;
  readonly notes: Queue;
  readonly floats: Queue;
  readonly backlog: Backlog | null;
}

/** What else waits for room. Few threads have any. */
export interface Backlog {
  readonly pageFloats: Queue;
  readonly columnNotes: Queue;
  readonly sideNotes: readonly WaitingNote[];
}

const NO_BACKLOG: Backlog = { pageFloats: EMPTY_QUEUE, columnNotes: EMPTY_QUEUE, sideNotes: [] };

function withBacklog(thread: Thread, change: Partial<Backlog>): Thread {
  const backlog = { ...(thread.backlog ?? NO_BACKLOG), ...change };
  const count = backlog.pageFloats.nodes.length + backlog.columnNotes.nodes.length + backlog.sideNotes.length;
  return { ...thread, backlog: count > 0 ? backlog : null };
}

export const NEW_THREAD: Thread = {
  progress: "start",
  owed: Break.None,
  notes: EMPTY_QUEUE,
  floats: EMPTY_QUEUE,
  backlog: null,
};

export const hasAsides = ({ notes, floats, backlog }: Thread): boolean =>
  notes.nodes.length > 0 || floats.nodes.length > 0 || backlog !== null;
export const isFinished = (thread: Thread): boolean => thread.progress === "done" && !hasAsides(thread);

interface BodyMain extends Main {
  /** If it has page floats or column notes, or some wait. */
  readonly furnished?: Furnished;
}

export interface Body {
  readonly region: Region;
  readonly columns: Columns;
  readonly floats: Taken | null;
  readonly main: BodyMain;
  readonly notes: Taken | null;
  readonly thread: Thread;
}

export const hasContent = ({ main, notes, floats }: Pick<Body, "main" | "notes" | "floats">): boolean =>
  main.spans.length > 0 || notes !== null || floats !== null || main.furnished?.arrangement.isEmpty === false;

export interface BodyTerms {
  /** All of the page's. */
  readonly regions: readonly Region[];
  readonly flows: readonly FoNode[];
  readonly endsPage: boolean;
  readonly later: LaterBodies;
  /** False if what does not fit here had better wait for a larger region. */
  readonly must: boolean;
  readonly leavesSome: boolean;
  /** True if the flow has to wait for a later page, so that only notes and floats come. */
  readonly isPaused: boolean;
  readonly staticContent: (flowName: string) => FoNode | null;
}

/** Makes the region's areas too. */
export function composeBody(layout: BlockLayout, region: Region, thread: Thread, terms: BodyTerms): Body {
  const sites = new NoteSites(layout, region, terms.regions);
  const start = thread.backlog ? withoutHomeless(thread, sites) : thread;
  const body = new BodyComposer(layout, region, start, terms, sites).compose();
  placeBody(body);
  const { outOfLine, furnished } = body.main;
  const waiting = start.backlog?.sideNotes ?? NONE;
  if (outOfLine.length === 0 && !start.backlog) return body;
  const called = sites.notesIn(outOfLine, "margin");
  const hasSideNotes = waiting.length + called.length > 0;
  const sideNotes = hasSideNotes ? furniture().placeSideNotes(layout, region, sites, waiting, called) : NONE;
  const rest = furnished ? { pageFloats: furnished.floats, columnNotes: furnished.notes } : null;
  return { ...body, thread: withBacklog({ ...body.thread, backlog: start.backlog }, { ...rest, sideNotes }) };
}

/** A side note that has come to a page without its margin goes to the foot, once no other note waits there. */
function withoutHomeless(thread: Thread, sites: NoteSites): Thread {
  const waiting = thread.backlog?.sideNotes ?? NONE;
  const homeless = waiting.filter(({ node }) => typeof sites.siteOf(node) === "string");
  const moved = homeless.filter(({ from }, index) => index === 0 || !from);
  if (moved.length === 0 || thread.notes.nodes.length > 0) return thread;
  const notes = { nodes: moved.map(({ node }) => node), from: moved[0].from };
  return withBacklog({ ...thread, notes }, { sideNotes: waiting.filter((note) => !moved.includes(note)) });
}

class BodyComposer {
  private readonly columns: Columns;
  private readonly notes: Asides;
  private readonly floats: Asides;
  private readonly room: number;
  private readonly departures: Departures;

  constructor(
    layout: BlockLayout,
    private readonly region: Region,
    private readonly thread: Thread,
    private readonly terms: BodyTerms,
    private readonly sites: NoteSites,
  ) {
    const separator = (name: string) => () => terms.staticContent(name);
    this.columns = new Columns(
      layout,
      { node: region.node, reference: region.reference, limit: region.reference.blockSize },
      terms.flows,
      terms.endsPage,
    );
    this.notes = new Asides(layout, region, "footnotes", separator("xsl-footnote-separator"), thread.notes);
    this.floats = new Asides(layout, region, "before-floats", separator("xsl-before-float-separator"), thread.floats);
    this.departures = layout.settings.departures;
    this.room = region.reference.blockSize;
  }

  compose(): Body {
    const { thread, room, region, columns } = this;
    let floats = thread.floats.nodes.length > 0 ? this.floats.takeWhole([], room) : null;
    let main = this.mainBelow(floats);
    if (main.outOfLine.length === 0 && !hasAsides(thread)) {
      const owed = main.spans.length > 0 ? main.forced : thread.owed;
      const next = { progress: main.progress, owed, notes: EMPTY_QUEUE, floats: EMPTY_QUEUE, backlog: null };
      return { region, columns, floats: null, main, notes: null, thread: next };
    }
    let hoisted: readonly FoNode[] = [];
    // Each round moves one more float to the top, as long as its anchor then stays on the page.
    while (!floats || floats.rest.nodes.length === 0) {
      const [anchored] = this.floatsIn(main, hoisted);
      if (!anchored) break;
      const wanted = [...hoisted, anchored];
      const taken = this.floats.takeWhole(wanted, room);
      if (!taken || taken.rest.nodes.length > 0) break;
      const trial = this.mainBelow(taken);
      const staying = this.floatsIn(trial, NOTHING);
      if (!wanted.every((float) => staying.includes(float))) break;
      [floats, main, hoisted] = [taken, trial, wanted];
    }
    // With no flow beneath them, floats have no separator (XSL 1.1 §6.12.1.3).
    if (floats?.isSeparated && main.spans.length === 0) floats = this.floats.takeWhole([], room, false);
    const inOrder = this.sites.notesIn([...hoisted, ...main.outOfLine], "page");
    const called = this.departures.footerNotesLast ? withFooterNotesLast(inOrder) : inOrder;
    const isEmpty = !hasContent({ main, floats, notes: null });
    const notes = this.notes.take(called, room - (floats?.size ?? 0) - main.size, isEmpty && this.terms.must);
    const waiting = floats?.rest ?? thread.floats;
    const next: Thread = {
      progress: main.progress,
      owed: main.spans.length > 0 ? main.forced : thread.owed,
      notes: notes?.rest ?? { nodes: [...new Set([...thread.notes.nodes, ...called])], from: thread.notes.from },
      floats: { nodes: [...waiting.nodes, ...this.floatsIn(main, hoisted)], from: waiting.from },
      backlog: null,
    };
    return { region, columns, floats, main, notes, thread: next };
  }

  /** Cells run side by side, so a shorter page may lose an earlier anchor and keep a later one. */
  private floatsIn(main: Main, except: readonly FoNode[]): FoNode[] {
    return asidesIn(main.outOfLine, "float").filter((float) => !float.style.floatPlacement && !except.includes(float));
  }

  private reserveFor(outOfLine: readonly FoNode[]): Reserve {
    if (outOfLine.length === 0 && this.thread.notes.nodes.length === 0) return NO_RESERVE;
    return this.notes.reserve(this.sites.notesIn(outOfLine, "page"));
  }

  /** As little of the flow as can be, if that leaves the notes that wait most of the room. */
  private firstLine(room: number): BodyMain | null {
    const main = this.fill(0, true, () => NO_RESERVE);
    return main.size <= room >> 1 ? main : null;
  }

  private fill(room: number, must: boolean, reserve: ReserveFor): BodyMain {
    const { columns, sites, thread } = this;
    const { leavesSome, isPaused, staticContent } = this.terms;
    const terms = {
      room,
      must,
      leavesSome,
      balances: this.region.node.style.columnFill === "balance",
      mayShrink: true,
      later: this.departures.weighedBreaks ? this.terms.later : undefined,
      reserve,
      ownNotes: (outOfLine: readonly FoNode[]) => this.notes.reserveAlone(sites.notesIn(outOfLine, "page")),
    };
    const from = isPaused ? "done" : thread.progress;
    const { pageFloats, columnNotes } = thread.backlog ?? NO_BACKLOG;
    const notesIn = (outOfLine: readonly FoNode[]) => sites.notesIn(outOfLine, "column");
    if (pageFloats.nodes.length + columnNotes.nodes.length === 0) {
      const main = fillMain(columns, from, terms);
      const { outOfLine } = main;
      if (outOfLine.length === 0 || pageFloatsIn(outOfLine).length + notesIn(outOfLine).length === 0) return main;
    }
    const column = { node: this.region.node, reference: { ...columns.column, blockSize: this.room } };
    const asides = (queue: Queue) =>
      new Asides(columns.layout, column, "footnotes", () => staticContent("xsl-footnote-separator"), queue);
    const notes = { count: columns.count, waiting: columnNotes, asides, notesIn };
    const furnished = new (furniture().Furnisher)(columns, from, terms, pageFloats, notes).furnish();
    return { ...furnished.main, size: Math.max(furnished.main.size, furnished.arrangement.size), furnished };
  }

  /** Page floats with no flow among them would reach to the foot, and shut out the notes that wait. */
  private fillAboveWaitingNotes(room: number, must: boolean): BodyMain {
    const reserve = (nodes: readonly FoNode[]) => this.reserveFor(nodes);
    const main = this.fill(room, must, reserve);
    if (main.spans.length > 0 || !main.furnished?.arrangement.entries.length) return main;
    const { whole } = this.reserveFor(NOTHING);
    return whole === 0 || main.size + whole <= room ? main : this.fill(Math.max(0, room - whole), must, reserve);
  }

  /** A note called in a later column takes room from the earlier ones too, so they are filled again, twice at most. */
  private mainBelow(floats: Taken | null): BodyMain {
    const { thread, terms } = this;
    if (floats?.isSeparated === false)
      return { spans: [], size: 0, progress: thread.progress, forced: Break.None, outOfLine: [] };
    const room = this.room - (floats?.size ?? 0);
    const must = terms.must && !floats && thread.notes.nodes.length === 0;
    const main = this.fillAboveWaitingNotes(room, must);
    if (terms.isPaused) return { ...main, progress: thread.progress };
    const span = main.spans.at(-1);
    if (!span && terms.must && !must && !floats && this.departures.flowBesideLongNotes)
      return this.firstLine(room) ?? main;
    const needed = this.reserveFor(main.outOfLine);
    const last = span?.columns[span.columns.length - 1];
    const belowLast = span && last ? (last.galley.bay.berth?.room ?? room - span.before) - last.size : 0;
    const wanted = Math.min(needed.whole, Math.max(needed.least, belowLast));
    if (!span || (span.columns.length < 2 && !main.furnished) || wanted <= room - main.size) return main;

    const above = (floor: number): BodyMain => {
      const reserve = (nodes: readonly FoNode[]): Reserve => {
        const size = this.reserveFor(nodes).least > floor ? UNFINISHED : 0;
        return { whole: size, least: size };
      };
      return this.fill(room - floor, must, reserve);
    };
    const shorter = above(wanted);
    const { whole: stillWanted, least } = this.reserveFor(shorter.outOfLine);
    // A first column that cannot be shortened leaves the notes no room, so the others keep none for them.
    if (least > 0 && shorter.size > room - wanted && shorter.size + least > room) {
      return this.fill(room, must, () => NO_RESERVE);
    }
    return stillWanted < wanted ? above(stillWanted) : shorter;
  }
}
