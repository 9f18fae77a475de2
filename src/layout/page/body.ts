// Shares a region among before-floats, the flow and footnotes (XSL 1.1 §6.12).
import type { FoNode } from "../../fo/node.ts";
import type { BlockLayout } from "../block/context.ts";
import type { Progress } from "../block/cursor.ts";
import { NOTHING, UNFINISHED } from "../block/items.ts";
import { Break } from "../block/keeps.ts";
import { NO_RESERVE, type Reserve } from "../block/reserves.ts";
import { Asides, asidesIn, EMPTY_QUEUE, type Queue, type Taken } from "./asides.ts";
import { Columns } from "./columns.ts";
import { fillMain } from "./main.ts";
import type { Region } from "./regions.ts";
import type { Main } from "./spans.ts";

/** How far the flows that fill the same regions have got. */
export interface Thread {
  readonly progress: Progress;
  /** The break that the content at `progress` asks for, until a page or column has begun that satisfies it. */
  readonly owed: Break;
  readonly notes: Queue;
  readonly floats: Queue;
}

export const NEW_THREAD: Thread = { progress: "start", owed: Break.None, notes: EMPTY_QUEUE, floats: EMPTY_QUEUE };

export const hasAsides = ({ notes, floats }: Thread): boolean => notes.nodes.length > 0 || floats.nodes.length > 0;
export const isFinished = (thread: Thread): boolean => thread.progress === "done" && !hasAsides(thread);

export interface Body {
  readonly columns: Columns;
  readonly floats: Taken | null;
  readonly main: Main;
  readonly notes: Taken | null;
  readonly thread: Thread;
}

export interface BodyTerms {
  readonly flows: readonly FoNode[];
  readonly endsPage: boolean;
  /** False if what does not fit here had better wait for a larger region. */
  readonly must: boolean;
  readonly leavesSome: boolean;
  /** True if the flow has to wait for a later page, so that only notes and floats come. */
  readonly isPaused: boolean;
  readonly staticContent: (flowName: string) => FoNode | null;
}

export function composeBody(layout: BlockLayout, region: Region, thread: Thread, terms: BodyTerms): Body {
  return new BodyComposer(layout, region, thread, terms).compose();
}

class BodyComposer {
  private readonly columns: Columns;
  private readonly notes: Asides;
  private readonly floats: Asides;
  private readonly room: number;

  constructor(
    layout: BlockLayout,
    region: Region,
    private readonly thread: Thread,
    private readonly terms: BodyTerms,
  ) {
    const separator = (name: string) => () => terms.staticContent(name);
    this.columns = new Columns(layout, region, terms.flows, terms.endsPage);
    this.notes = new Asides(layout, region, "footnotes", separator("xsl-footnote-separator"), thread.notes);
    this.floats = new Asides(layout, region, "before-floats", separator("xsl-before-float-separator"), thread.floats);
    this.room = region.reference.blockSize;
  }

  compose(): Body {
    const { thread, room } = this;
    let floats = thread.floats.nodes.length > 0 ? this.floats.takeWhole([], room) : null;
    let main = this.mainBelow(floats);
    if (main.outOfLine.length === 0 && !hasAsides(thread)) {
      const owed = main.spans.length > 0 ? main.forced : thread.owed;
      const next = { progress: main.progress, owed, notes: EMPTY_QUEUE, floats: EMPTY_QUEUE };
      return { columns: this.columns, floats: null, main, notes: null, thread: next };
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
    const called = asidesIn([...hoisted, ...main.outOfLine], "footnote");
    const isEmpty = !floats && main.spans.length === 0;
    const notes = this.notes.take(called, room - (floats?.size ?? 0) - main.size, isEmpty && this.terms.must);
    const waiting = floats?.rest ?? thread.floats;
    const next: Thread = {
      progress: main.progress,
      owed: main.spans.length > 0 ? main.forced : thread.owed,
      notes: notes?.rest ?? { nodes: [...new Set([...thread.notes.nodes, ...called])], from: thread.notes.from },
      floats: { nodes: [...waiting.nodes, ...this.floatsIn(main, hoisted)], from: waiting.from },
    };
    return { columns: this.columns, floats, main, notes, thread: next };
  }

  /** Cells run side by side, so a shorter page may lose an earlier anchor and keep a later one. */
  private floatsIn(main: Main, except: readonly FoNode[]): FoNode[] {
    const floats = asidesIn(main.outOfLine, "float");
    return except.length === 0 ? floats : floats.filter((float) => !except.includes(float));
  }

  private reserveFor(outOfLine: readonly FoNode[]): Reserve {
    if (outOfLine.length === 0 && this.thread.notes.nodes.length === 0) return NO_RESERVE;
    return this.notes.reserve(asidesIn(outOfLine, "footnote"));
  }

  /** A note called in a later column takes room from the earlier ones too, so they are filled again, twice at most. */
  private mainBelow(floats: Taken | null): Main {
    const { columns, thread, terms } = this;
    if (terms.isPaused || floats?.isSeparated === false)
      return { spans: [], size: 0, progress: thread.progress, forced: Break.None, outOfLine: [] };
    const room = this.room - (floats?.size ?? 0);
    const { leavesSome } = terms;
    const must = terms.must && !floats && thread.notes.nodes.length === 0;
    const main = fillMain(columns, thread.progress, {
      room,
      must,
      leavesSome,
      reserve: (nodes) => this.reserveFor(nodes),
    });
    const span = main.spans.at(-1);
    const needed = this.reserveFor(main.outOfLine);
    const belowLast = span ? room - span.before - span.columns[span.columns.length - 1].size : 0;
    const wanted = Math.min(needed.whole, Math.max(needed.least, belowLast));
    if (!span || span.columns.length < 2 || wanted <= room - main.size) return main;

    const above = (floor: number): Main => {
      const reserve = (nodes: readonly FoNode[]): Reserve => {
        const size = this.reserveFor(nodes).least > floor ? UNFINISHED : 0;
        return { whole: size, least: size };
      };
      return fillMain(columns, thread.progress, { room: room - floor, must, leavesSome, reserve });
    };
    const shorter = above(wanted);
    const { whole: stillWanted, least } = this.reserveFor(shorter.outOfLine);
    // A first column that cannot be shortened leaves the notes no room, so the others keep none for them.
    if (least > 0 && shorter.size > room - wanted && shorter.size + least > room) {
      return fillMain(columns, thread.progress, { room, must, leavesSome, reserve: () => NO_RESERVE });
    }
    return stillWanted < wanted ? above(stillWanted) : shorter;
  }
}
