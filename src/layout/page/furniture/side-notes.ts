// Notes in region-start or region-end: level with their calls, pushed down by those above, and carried over at the foot.
import { type Area, AreaType, BlockArea } from "../../../area/areas.ts";
import { Feature, type FoNode } from "../../../fo/node.ts";
import { resolveLength } from "../../../fo/values/values.ts";
import { placeAbsolutes } from "../../block/absolutes.ts";
import type { Choice } from "../../block/choice.ts";
import type { BlockLayout } from "../../block/context.ts";
import { firstBaselineOf } from "../../block/parallel.ts";
import { referenceBay, stackIn } from "../../block/stack.ts";
import { innerReference } from "../../block/viewport.ts";
import type { NoteSites, WaitingNote } from "../note-sites.ts";
import type { Region } from "../regions.ts";
import { reportTooTall } from "../too-tall.ts";

/** Where a call stands: the top and the baseline of its line, or else the top of the nearest block around it. */
interface CallHeight {
  readonly top: number;
  readonly baseline: number | null;
}

const TOP: CallHeight = { top: 0, baseline: null };

function findLevels(
  areas: readonly Area[],
  offset: number,
  line: CallHeight | null,
  levels: Map<FoNode, CallHeight>,
): void {
  for (const area of areas) {
    const top = offset + area.before;
    if (area.type === AreaType.Line) {
      findLevels(area.children, top, line ?? { top: top - area.spaceBefore, baseline: top + area.baseline }, levels);
    } else if (area.type === AreaType.Block || area.type === AreaType.Inline) {
      const { source } = area;
      const isCall = source?.parent?.kind === "footnote";
      // A row may hold the rest of a cell that began in an earlier one.
      if (source && !isCall && source.kind !== "table-row" && !(source.features & Feature.OutOfLine)) continue;
      const level = line ?? { top, baseline: null };
      const node = isCall ? source?.parent : source;
      if (node && !levels.has(node)) levels.set(node, level);
      // What lies in a turned container is level with its top.
      findLevels(area.children, top, area.type === AreaType.Block && area.view?.orientation ? level : line, levels);
    }
  }
}

function levelOf(note: FoNode, levels: ReadonlyMap<FoNode, CallHeight>): CallHeight | undefined {
  return levels.get(note) ?? (note.parent ? levelOf(note.parent, levels) : undefined);
}

/** Each note is stacked by itself, which drops the spaces at its ends. */
function spaceBetween(above: FoNode, below: FoNode): number {
  let last = above.firstChild;
  while (last?.next) last = last.next;
  const spaces = [last?.style.spaceAfter, below.firstChild?.style.spaceBefore];
  return Math.max(...spaces.map((space) => resolveLength(space?.optimum ?? 0, 0)));
}

class NoteMargin {
  readonly area = new BlockArea("side-notes", null);
  readonly rest: WaitingNote[] = [];
  private last: { readonly node: FoNode; readonly after: number } | null = null;

  constructor(
    private readonly layout: BlockLayout,
    private readonly body: Region,
    { area: region }: Region,
  ) {
    const { area } = this;
    const master = body.node.parent ?? body.node;
    const start = region.start - body.area.start;
    const isMirrored = body.area.view?.writingMode.slice(0, 2) !== master.style.writingMode.slice(0, 2);
    area.start = isMirrored ? body.area.inlineSize - start - region.inlineSize : start;
    area.inlineSize = region.inlineSize;
    area.blockSize = body.reference.blockSize;
  }

  add(note: WaitingNote, call: CallHeight | undefined): void {
    const { layout, area, last } = this;
    const { node, from } = note;
    if (this.rest.length > 0) {
      this.rest.push(note);
      return;
    }
    const reference = innerReference(this.body.reference, area.inlineSize, null, area.start);
    const column = { limit: area.blockSize, endsPage: true, pageFrom: undefined };
    const stack = stackIn(layout, column, referenceBay("side-notes", node, reference), node, from);
    const { top, baseline } = call ?? TOP;
    const own = baseline === null ? null : firstBaselineOf(stack);
    const wanted = baseline === null || own === null ? top : baseline - own;
    const before = Math.max(wanted, last ? last.after + spaceBetween(last.node, node) : 0);
    const room = area.blockSize - before;
    // One that has waited, and has the margin to itself, is taken whatever it costs.
    const must = !call && !last;
    const part = stack.part(room, must);
    if (!part || (!must && part.rank > 0)) {
      this.rest.push(note);
      return;
    }
    area.children.push(this.areaOf(note, part, before, room));
    this.last = { node, after: before + part.size };
    if (part.rest) this.rest.push({ node, from: part.rest });
  }

  private areaOf({ node, from }: WaitingNote, part: Choice, before: number, room: number): BlockArea {
    const area = new BlockArea("block", node);
    area.before = before;
    area.inlineSize = this.area.inlineSize;
    area.blockSize = part.size;
    area.isFirst = !from;
    area.isLast = !part.rest;
    part.place(area, 0);
    placeAbsolutes(this.layout, area, part.outOfLine, part.galley.reference, part.size);
    reportTooTall(this.layout, area, part, part.size - room);
    return area;
  }
}

/** Adds the notes to a body that has been placed, and returns those that wait for the next page. */
export function placeSideNotes(
  layout: BlockLayout,
  body: Region,
  sites: NoteSites,
  waiting: readonly WaitingNote[],
  called: readonly FoNode[],
): WaitingNote[] {
  const margins = new Map<Region, NoteMargin>();
  const homeless: WaitingNote[] = [];
  const add = (note: WaitingNote, call: CallHeight | undefined): void => {
    const site = sites.siteOf(note.node);
    if (typeof site === "string") homeless.push(note);
    else {
      if (!margins.has(site)) margins.set(site, new NoteMargin(layout, body, site));
      margins.get(site)?.add(note, call);
    }
  };
  for (const note of waiting) add(note, undefined);
  const levels = new Map<FoNode, CallHeight>();
  findLevels(body.area.children, 0, null, levels);
  for (const node of called) {
    // A repeated table header calls its notes again, which may still be waiting.
    if (!waiting.some((note) => note.node === node)) add({ node, from: null }, levelOf(node, levels) ?? TOP);
  }
  for (const { area } of margins.values()) if (area.children.length > 0) body.area.children.push(area);
  return [...homeless, ...[...margins.values()].flatMap(({ rest }) => rest)];
}
