// Footnotes and before-floats. Each sort has a queue, a galley and a separator of its own.
import { BlockArea } from "../../area/areas.ts";
import { Feature, type FoNode } from "../../fo/node.ts";
import { placeAbsolutes } from "../block/absolutes.ts";
import { pageLevelIn } from "../block/anchors.ts";
import { Box } from "../block/box.ts";
import { type Choice, choose, type Reserve } from "../block/choose.ts";
import type { BlockLayout } from "../block/context.ts";
import { type Cursor, childToward } from "../block/cursor.ts";
import { fillContent } from "../block/fill.ts";
import { type Galley, UNFINISHED } from "../block/galley.ts";
import { sizeOf } from "../block/load.ts";
import { fillGalley, referenceBox, type Stack, stackWhole } from "../block/stack.ts";
import type { Region } from "./regions.ts";

/** The fo:footnote-bodys or fo:floats that wait for room. The first may have begun. */
export interface Queue {
  readonly nodes: readonly FoNode[];
  readonly from: Cursor | null;
}

export const EMPTY_QUEUE: Queue = { nodes: [], from: null };

/** The footnote bodies or the before-floats among some out-of-line objects, with any inside those. Each comes once. */
export function asidesIn(
  outOfLine: readonly FoNode[],
  kind: "footnote" | "float",
  found = new Set<FoNode>(),
): FoNode[] {
  for (const node of outOfLine) {
    const body = node.kind === "footnote" ? node.firstChild?.next : node.kind === "float" ? node : null;
    if (!body) continue;
    if (node.kind === kind) found.add(body);
    if (body.features & Feature.OutOfLine) asidesIn(pageLevelIn(body), kind, found);
  }
  return [...found];
}

/** What a page takes of a queue. */
export interface Taken {
  readonly size: number;
  readonly rest: Queue;
  area(): BlockArea;
}

const NO_RESERVE: Reserve = { whole: 0, least: 0 };

/** Orphans ask for a note's first few lines. No more than this many are held for with its call. */
const MOST_LEADING_LINES = 3;

export class Asides {
  private separatorStack: Stack | null = null;
  private readonly reserves: { readonly nodes: readonly FoNode[]; readonly reserve: Reserve }[] = [];

  constructor(
    private readonly layout: BlockLayout,
    private readonly region: Region,
    private readonly role: "footnotes" | "before-floats",
    private readonly separator: () => FoNode | null,
    private readonly queue: Queue,
  ) {}

  /** The room for those that wait and for `added`. The least is all but the last whole, and the last one's beginning. */
  reserve(added: readonly FoNode[]): Reserve {
    const nodes = [...this.queue.nodes, ...added];
    if (nodes.length === 0) return NO_RESERVE;
    const known = this.reserves[nodes.length];
    if (known?.nodes.every((node, index) => node === nodes[index])) return known.reserve;
    const whole = this.sizeOf(nodes);
    const lastGalley = this.galleyOf(nodes.slice(-1));
    const lastSize = wholeSize(lastGalley);
    const before = whole < UNFINISHED ? whole - lastSize : this.sizeOf(nodes.slice(0, -1));
    const reserve = { whole, least: Math.min(whole, before + this.leadingSize(lastGalley, lastSize)) };
    this.reserves[nodes.length] = { nodes, reserve };
    return reserve;
  }

  /** Takes as much as fits `room` of those that wait and of `added`. */
  take(added: readonly FoNode[], room: number, must: boolean): Taken | null {
    const nodes = [...this.queue.nodes, ...added];
    return nodes.length === 0 ? null : this.takeFrom(nodes, nodes.length, room, must);
  }

  /** Takes whole ones only, in order, unless not even the first of those that waited fits. */
  takeWhole(added: readonly FoNode[], room: number): Taken | null {
    const nodes = [...this.queue.nodes, ...added];
    let count = 0;
    while (count < nodes.length && this.sizeOf(nodes.slice(0, count + 1)) <= room) count++;
    if (count === 0 && this.queue.nodes.length === 0) return null;
    return this.takeFrom(nodes, Math.max(count, 1), room, true);
  }

  private takeFrom(nodes: readonly FoNode[], count: number, room: number, must: boolean): Taken | null {
    const { size: separatorSize } = this.stackSeparator() ?? { size: 0 };
    const choice = choose(this.galleyOf(nodes.slice(0, count)), room - separatorSize, { must });
    if (!choice) return null;
    const { rest } = choice;
    const next = rest ? nodes.findIndex((node) => node === rest.node || childToward(node, rest.node)) : count;
    return {
      size: choice.size + separatorSize,
      rest: { nodes: nodes.slice(next), from: rest?.node === nodes[next] ? null : rest },
      area: () => this.areaOf(choice, separatorSize),
    };
  }

  private areaOf(choice: Choice, separatorSize: number): BlockArea {
    const { reference } = this.region;
    const isAbove = this.role === "footnotes";
    const area = new BlockArea(this.role, null);
    area.inlineSize = reference.inlineSize;
    area.blockSize = choice.size + separatorSize;
    choice.place(area, isAbove ? separatorSize : 0);
    placeAbsolutes(this.layout, area, choice.outOfLine, reference, area.blockSize);
    const stack = this.stackSeparator();
    if (!stack) return area;
    const separator = new BlockArea("separator", this.separator());
    separator.before = isAbove ? 0 : choice.size;
    separator.inlineSize = reference.inlineSize;
    separator.blockSize = separatorSize;
    stack.place(separator, 0);
    placeAbsolutes(this.layout, separator, stack.outOfLine, reference, separatorSize);
    area.children.splice(isAbove ? 0 : area.children.length, 0, separator);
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

  private sizeOf(nodes: readonly FoNode[]): number {
    const size = nodes.length === 0 ? 0 : wholeSize(this.galleyOf(nodes));
    return Math.min(size + (this.stackSeparator()?.size ?? 0), UNFINISHED);
  }

  private stackSeparator(): Stack | null {
    const node = this.separatorStack ? null : this.separator();
    if (node) this.separatorStack = stackWhole(this.layout, "separator", node, this.region.reference);
    return this.separatorStack;
  }

  private galleyOf(nodes: readonly FoNode[]): Galley {
    const { reference, node: region } = this.region;
    const from = nodes[0] === this.queue.nodes[0] ? this.queue.from : null;
    const column = { limit: reference.blockSize, endsPage: true };
    return fillGalley(this.layout, column, reference, referenceBox(this.role, region, reference), from, (galley) => {
      for (const node of nodes) {
        if (galley.isFull()) return;
        const box = new Box("block", node, galley.root, 0, reference.inlineSize);
        box.isFirst = !galley.from;
        galley.gap(node);
        galley.open(box);
        fillContent(galley, node);
        galley.close();
      }
    });
  }
}

function wholeSize(galley: Galley): number {
  return galley.isCutShort || galley.hasForcedGap ? UNFINISHED : sizeOf(galley);
}
