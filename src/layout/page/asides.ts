// Footnotes and before-floats. Each sort has a queue, a galley and a separator of its own.

import { BlockArea, type BlockRole } from "../../area/areas.ts";
import { Feature, type FoNode } from "../../fo/node.ts";
import { NO_SPACE } from "../../fo/values/values.ts";
import { placeAbsolutes } from "../block/absolutes.ts";
import { pageLevelIn } from "../block/anchors.ts";
import type { Choice } from "../block/choice.ts";
import { choose } from "../block/choose.ts";
import type { BlockLayout } from "../block/context.ts";
import { type Cursor, childToward } from "../block/cursor.ts";
import { fillContent } from "../block/fill.ts";
import type { Galley } from "../block/galley.ts";
import { BlockBox, type GalleyItem, ItemType, NOTHING, UNFINISHED } from "../block/items.ts";
import { sizeOf } from "../block/load.ts";
import { NO_RESERVE, type Reserve } from "../block/reserves.ts";
import { fillGalley, referenceBay } from "../block/stack.ts";
import type { Region } from "./regions.ts";
import { reportTooTall } from "./too-tall.ts";

/** The fo:footnote-bodys or fo:floats that wait for room. The first may have begun. */
export interface Queue {
  readonly nodes: readonly FoNode[];
  readonly from: Cursor | null;
}

export const EMPTY_QUEUE: Queue = { nodes: [], from: null };

/**
 * The footnote bodies or the before-floats among some out-of-line objects, with any inside those. Each comes once.
 * What is inside a page float counts on the float's own page, and so not here.
 */
export function asidesIn(
  outOfLine: readonly FoNode[],
  kind: "footnote" | "float",
  found = new Set<FoNode>(),
): FoNode[] {
  for (const node of outOfLine) {
    const body = node.kind === "footnote" ? node.firstChild?.next : node.kind === "float" ? node : null;
    if (!body) continue;
    if (node.kind === kind) found.add(body);
    if (body.features & Feature.OutOfLine && !body.style.floatPlacement) asidesIn(pageLevelIn(body), kind, found);
  }
  return [...found];
}

export const pageFloatsIn = (outOfLine: readonly FoNode[]): FoNode[] =>
  asidesIn(outOfLine, "float").filter(({ style }) => style.floatPlacement);

function tableAroundFooter(note: FoNode): FoNode | null {
  let node: FoNode | null = note;
  while (node && node.kind !== "table-footer") node = node.parent;
  return node?.parent ?? null;
}

/** Moves the notes of a table's footer behind the table's others. */
export function withFooterNotesLast(notes: readonly FoNode[]): FoNode[] {
  const places = notes.map((note, index) => {
    const table = tableAroundFooter(note);
    return { note, place: table ? notes.findLastIndex((other) => childToward(table, other)) + 0.5 : index };
  });
  return places.sort((a, b) => a.place - b.place).map(({ note }) => note);
}

/** What a page takes of a queue. */
export interface Taken {
  readonly size: number;
  /** Whether it has room for a separator, if there is one. */
  readonly isSeparated: boolean;
  readonly rest: Queue;
  area(): BlockArea;
}

/** Orphans ask for a note's first few lines. No more than this many are held for with its call. */
const MOST_LEADING_LINES = 3;

export class Asides {
  private separatorNode: FoNode | null = null;
  private readonly reserves: { readonly nodes: readonly FoNode[]; readonly reserve: Reserve }[] = [];

  constructor(
    private readonly layout: BlockLayout,
    private readonly region: Pick<Region, "node" | "reference">,
    private readonly role: "footnotes" | "before-floats",
    private readonly separator: () => FoNode | null,
    private readonly queue: Queue,
  ) {}

  /** The room for those that wait and for `added`. The least is all but the last whole, and the last one's beginning. */
  reserve(added: readonly FoNode[]): Reserve {
    const nodes = this.waitingWith(added);
    if (nodes.length === 0) return NO_RESERVE;
    const known = this.reserves[nodes.length];
    if (known?.nodes.every((node, index) => node === nodes[index])) return known.reserve;
    const whole = this.sizeOf(nodes);
    const lastGalley = this.galleyOf(nodes.slice(-1), false);
    const lastSize = wholeSize(lastGalley);
    const before = whole < UNFINISHED && lastSize < UNFINISHED ? whole - lastSize : this.sizeOf(nodes.slice(0, -1));
    const reserve = { whole, least: Math.min(whole, before + this.leadingSize(lastGalley, lastSize)) };
    this.reserves[nodes.length] = { nodes, reserve };
    return reserve;
  }

  /** The room for `nodes` if none waited. */
  reserveAlone(nodes: readonly FoNode[]): Reserve {
    const { layout, region, role, separator, queue } = this;
    return (queue.nodes.length === 0 ? this : new Asides(layout, region, role, separator, EMPTY_QUEUE)).reserve(nodes);
  }

  /** Takes as much as fits `room` of those that wait and of `added`. */
  take(added: readonly FoNode[], room: number, must: boolean): Taken | null {
    const nodes = this.waitingWith(added);
    return nodes.length === 0 ? null : this.takeFrom(nodes, nodes.length, room, must, true);
  }

  /** Takes whole ones only, in order, unless not even the first of those that waited fits. */
  takeWhole(added: readonly FoNode[], room: number, isSeparated = true): Taken | null {
    const nodes = this.waitingWith(added);
    let count = 0;
    while (count < nodes.length && this.sizeOf(nodes.slice(0, count + 1), isSeparated) <= room) count++;
    if (count === 0 && this.queue.nodes.length === 0) return null;
    return this.takeFrom(nodes, Math.max(count, 1), room, true, isSeparated && count > 0);
  }

  /** A repeated table header calls its notes again, which may still be waiting. */
  private waitingWith(added: readonly FoNode[]): readonly FoNode[] {
    return this.queue.nodes.length === 0 ? added : [...new Set([...this.queue.nodes, ...added])];
  }

  private takeFrom(
    nodes: readonly FoNode[],
    count: number,
    room: number,
    must: boolean,
    isSeparated: boolean,
  ): Taken | null {
    const choice = choose(this.galleyOf(nodes.slice(0, count), isSeparated), room, { must });
    if (!choice) return null;
    const { rest, size } = choice;
    const next = rest ? nodes.findIndex((node) => node === rest.node || childToward(node, rest.node)) : count;
    return {
      size,
      isSeparated,
      rest: { nodes: nodes.slice(next), from: rest?.node === nodes[next] ? null : rest },
      area: () => this.areaOf(choice, room),
    };
  }

  private areaOf(choice: Choice, room: number): BlockArea {
    const { reference } = this.region;
    const area = new BlockArea(this.role, null);
    area.inlineSize = reference.inlineSize;
    area.blockSize = choice.size;
    choice.place(area, 0);
    placeAbsolutes(this.layout, area, choice.outOfLine, reference, area.blockSize);
    reportTooTall(this.layout, area, choice, choice.size - room);
    return area;
  }

  private leadingSize(galley: Galley, whole: number): number {
    const first = choose(galley, 0, { must: true })?.size ?? 0;
    for (let lines = 1; lines <= MOST_LEADING_LINES; lines++) {
      const choice = choose(galley, first * lines, {});
      if (choice?.rank === 0) return choice.size;
    }
    return whole <= this.region.reference.blockSize / 2 ? whole : first;
  }

  private sizeOf(nodes: readonly FoNode[], isSeparated = true): number {
    return wholeSize(this.galleyOf(nodes, isSeparated));
  }

  /** The separator is stacked with the notes or floats, so its spaces resolve with theirs. */
  private galleyOf(nodes: readonly FoNode[], isSeparated: boolean): Galley {
    const { reference, node: region } = this.region;
    const from = nodes[0] === this.queue.nodes[0] ? this.queue.from : null;
    const column = { limit: reference.blockSize, endsPage: true, pageFrom: undefined };
    if (isSeparated) this.separatorNode ??= this.separator();
    const separator = isSeparated ? this.separatorNode : null;
    return fillGalley(this.layout, column, referenceBay(this.role, region, reference), from, nodes, (galley) => {
      const separate = () => separator && galley.weld((inner) => fillAside(inner, "separator", separator));
      if (this.role === "footnotes") separate();
      for (const node of nodes) if (!galley.isFull()) fillAside(galley, "block", node);
      if (this.role === "before-floats" && !galley.isCutShort) separate();
    });
  }
}

function fillAside(galley: Galley, role: BlockRole, node: FoNode): void {
  const box = new BlockBox(role, node, galley.root, 0, galley.reference.inlineSize);
  box.isFirst = !galley.from;
  galley.gap(node);
  galley.open(box);
  const top = galley.items.length;
  fillContent(galley, node);
  if (galley.layout.settings.departures.notesStandAlone) standAlone(galley, top);
  galley.close();
}

/** Makes the items from `top` on begin and end as those of a reference area do. */
function standAlone(galley: Galley, top: number): void {
  const discard = (items: readonly GalleyItem[], side: "before" | "after"): void => {
    const name = side === "before" ? "spaceBefore" : "spaceAfter";
    for (const item of items) {
      if (item.type === ItemType.Slab && item.size !== null) return;
      if (item.type !== ItemType.Box) continue;
      if (item[name].retain) return;
      item[name] = NO_SPACE;
      if (item.frame[side] > 0) return;
    }
  };
  const items = galley.items.slice(top);
  discard(items, "before");
  if (galley.isCutShort) return;
  discard(items.reverse(), "after");
  galley.attach(0, null, null, NOTHING);
}

function wholeSize(galley: Galley): number {
  return galley.isWhole ? sizeOf(galley, true) : UNFINISHED;
}
