// Makes a document's pages, one at a time. A page has no effect until it commits, so any step may be tried again.
import type { LineArea, PageArea } from "../../area/areas.ts";
import { type Diagnostics, fatal } from "../../base/diagnostics.ts";
import { Feature, type FoNode } from "../../fo/node.ts";
import type { FoTree } from "../../fo/tree.ts";
import type { Graphics } from "../../graphics/graphics.ts";
import { type BlockLayout, Deeds } from "../block/context.ts";
import { childToward, following } from "../block/cursor.ts";
import { ParagraphCache } from "../block/paragraphs.ts";
import { layOutInlineContainer, measureInlineContainer } from "../block/sized.ts";
import type { Folio, Tools } from "../context.ts";
import type { Line } from "../inline/line.ts";
import type { MarkerSet } from "../markers.ts";
import { BLOCK_OBJECTS } from "../objects.ts";
import { hasAsides } from "./body.ts";
import { drawChangeBars, drawStaticChangeBars, type OpenBars } from "./change-bars.ts";
import { Register } from "./citations.ts";
import { readExternal } from "./external.ts";
import { placeFixed } from "./fixed.ts";
import { forgetBefore, forgetBehind } from "./forget.ts";
import { Findings } from "./landmarks.ts";
import { Masters } from "./masters.ts";
import { formatPageNumber } from "./numbering.ts";
import { placeStatic } from "./place.ts";
import { type PlannedPage, planPage, type SequenceState, startOf } from "./plan.ts";
import { RunningMarkers } from "./running.ts";
import { Sequence } from "./sequence.ts";

/** The half of a renderer that layout calls. */
interface Output {
  page(page: PageArea): void;
  settle(line: LineArea): void;
}

export class Paginator {
  pageCount = 0;
  private readonly register = new Register();
  private readonly markers = new RunningMarkers();
  private readonly bars: OpenBars = new Map();
  private readonly shared: Omit<BlockLayout, "folio" | "containers">;
  private readonly masters: Masters;
  private upcoming: FoNode | null;
  private current: { readonly sequence: Sequence; state: SequenceState } | null = null;
  private lastNumber = 0;
  /** A page that has committed, but whose own citations have yet to settle before it is rendered. */
  private committed: { readonly page: PageArea; readonly lines: ReadonlySet<Line> } | null = null;

  constructor(
    tools: Tools,
    private readonly tree: FoTree,
    graphics: Graphics,
    private readonly diagnostics: Diagnostics,
    private readonly output: Output,
  ) {
    const root = tree.root();
    const masterSet = tree.firstChild(root);
    if (masterSet?.kind !== "layout-master-set")
      throw fatal("unknown-master", "the document has no page masters", root);
    tree.complete(masterSet);
    this.masters = new Masters(masterSet, diagnostics);
    this.shared = {
      ...tools,
      tree,
      graphics,
      diagnostics,
      citations: this.register,
      objects: BLOCK_OBJECTS,
      paragraphs: new ParagraphCache(),
      tables: new WeakMap(),
      deeds: new Deeds(),
      retry: { isWanted: false },
    };
    this.upcoming = this.sequenceAfter(masterSet);
  }

  /** Makes a page, or finishes the document. Returns whether there is more to do. May throw `Pending`. */
  step(): boolean {
    if (!this.committed) {
      if (!this.current && this.upcoming) {
        const sequence = new Sequence(this.shared, this.upcoming, this.masters);
        this.current = { sequence, state: startOf(sequence) };
      }
      if (this.current) this.makePage(this.current.sequence, this.current.state);
      else {
        this.diagnostics.page = 0;
        this.tree.complete(this.tree.root());
        this.register.finish(this.diagnostics);
      }
    }
    const isMore = this.committed !== null;
    this.settleAndRender();
    return isMore;
  }

  private settleAndRender(): void {
    const { ready } = this.register;
    for (let line = ready.at(-1); line; line = ready.at(-1)) {
      line.settle?.();
      ready.pop();
      if (!this.committed?.lines.has(line)) this.output.settle(line.area);
    }
    if (!this.committed) return;
    this.output.page(this.committed.page);
    this.committed = null;
    this.pageCount++;
  }

  private sequenceAfter(node: FoNode): FoNode | null {
    const { tree } = this;
    const root = tree.root();
    let next = following(tree, node, root);
    while (next && next.kind !== "page-sequence") {
      if (next.targets?.src && !next.firstChild) this.masters.add(readExternal(this.shared, next));
      next = (next.kind === "page-sequence-wrapper" && tree.firstChild(next)) || following(tree, next, root);
    }
    return next;
  }

  private folioIn({ node, prefix, suffix }: Sequence, { pageCount }: SequenceState): Folio {
    const initial = pageCount === 0 ? node.style.initialPageNumber : "auto";
    let number = typeof initial === "number" ? initial : this.lastNumber + 1;
    if (initial === (number % 2 === 1 ? "auto-even" : "auto-odd")) number++;
    return { index: this.pageCount, number, label: formatPageNumber(number, node.style), prefix, suffix };
  }

  private layoutFor(folio: Folio): BlockLayout {
    const layout: BlockLayout = {
      ...this.shared,
      folio,
      containers: {
        layOut: (node, reference, lineSize) => layOutInlineContainer(layout, node, reference, lineSize),
        measure: (node) => measureInlineContainer(layout, node),
      },
    };
    return layout;
  }

  private withMarkers(node: FoNode, markers: MarkerSet, sequence: FoNode): FoNode {
    if (!(node.features & Feature.RetrieveMarker)) return node;
    return this.tree.withMarkers(node, (retriever) => this.markers.retrieve(retriever, markers, sequence));
  }

  private makePage(sequence: Sequence, state: SequenceState): void {
    this.diagnostics.page = this.pageCount + 1;
    const layout = this.layoutFor(this.folioIn(sequence, state));
    const nextSequence = () => this.sequenceAfter(sequence.node);
    const staticContent = (node: FoNode) => this.withMarkers(node, new Map(), sequence.node);
    const planned = planPage({ layout, masters: this.masters, sequence, nextSequence, staticContent }, state);
    const upcoming = planned.isLast ? nextSequence() : null;
    const findings = new Findings();
    const ids = this.findOwners(findings, sequence, state, planned, upcoming);
    const children = this.finishAreas(layout, sequence, planned, findings);

    for (const warn of findings.warnings) warn();
    for (const line of findings.lines) line.commit?.();
    this.commit(layout.folio, sequence, planned, findings, { ids, children });
    if (!planned.isLast) return;
    this.current = null;
    this.upcoming = upcoming;
    if (upcoming) forgetBefore(upcoming);
  }

  /** Notes the objects that are on the page without an area: the root, wrappers, the sequence and its flows. */
  private findOwners(
    findings: Findings,
    { node }: Sequence,
    state: SequenceState,
    planned: PlannedPage,
    upcoming: FoNode | null,
  ): string[] {
    const ids: string[] = [];
    const add = (owner: FoNode, isFirst: boolean, isLast: boolean): void => {
      findings.add(owner, isFirst, isLast);
      if (isFirst && owner.targets?.id && !this.register.has(owner.targets.id)) ids.push(owner.targets.id);
    };
    for (let owner: FoNode | null = node; owner; owner = owner.parent) {
      add(owner, state.pageCount === 0, planned.isLast && !(upcoming && childToward(owner, upcoming)));
    }
    for (const { story, main } of planned.draft.bodies) {
      const { from } = main.spans[0] ?? { from: "done" };
      const indexAt = (progress: typeof from): number =>
        typeof progress === "string"
          ? progress === "done"
            ? story.flows.length
            : -1
          : story.flows.findIndex((flow) => childToward(flow, progress.node));
      story.flows.forEach((flow, index) => {
        if (indexAt(from) <= index && index <= indexAt(main.progress))
          add(flow, indexAt(from) < index, index < indexAt(main.progress));
      });
    }
    return ids;
  }

  /** Adds the static content and the fixed areas, and returns the children of the page. */
  private finishAreas(
    layout: BlockLayout,
    sequence: Sequence,
    { draft }: PlannedPage,
    findings: Findings,
  ): PageArea["children"] {
    const { frame, bodies } = draft;
    const { deeds } = layout;
    const flowRegions = bodies.map((body) => body.columns.region);
    const markers = new Findings();
    const statics = frame.regions.filter(
      (region) => !flowRegions.includes(region) && sequence.staticsIn(region.name).length > 0,
    );
    const retrieves = statics.some(({ name }) =>
      sequence.staticsIn(name).some((node) => node.features & Feature.RetrieveMarker),
    );
    for (const [name, candidates] of retrieves ? findings.markers : []) markers.markers.set(name, { ...candidates });
    if (retrieves) for (const { area } of flowRegions) markers.search(area, null);
    let hasOutOfLine = bodies.some(({ main, notes, floats }) => main.outOfLine.length > 0 || notes || floats);
    let deedCount = deeds.count;
    for (const region of statics) {
      const contents = sequence
        .staticsIn(region.name)
        .map((node) => this.withMarkers(node, markers.markers, sequence.node));
      if (placeStatic(layout, region, contents).length > 0) hasOutOfLine = true;
    }
    const hasStaticDeeds = deeds.count > deedCount;
    deedCount = deeds.count;
    const fixed = hasOutOfLine ? placeFixed(layout, frame) : [];
    const hasFixedDeeds = deeds.count > deedCount;
    for (const { area } of flowRegions) findings.search(area, draft.hasDeeds || hasFixedDeeds ? deeds : null);
    for (const { area } of statics) {
      const deed = deeds.of(area);
      if (typeof deed === "function") findings.warnings.push(deed);
      findings.search(area, hasStaticDeeds || hasFixedDeeds ? deeds : null);
      if (findings.hasChangeBars) drawStaticChangeBars(area, layout.folio.number);
    }
    findings.search({ children: fixed }, deeds);
    return [frame.area, ...fixed];
  }

  private commit(
    folio: Folio,
    sequence: Sequence,
    planned: PlannedPage,
    findings: Findings,
    content: Pick<PageArea, "ids" | "children">,
  ): void {
    const { draft, state, isBlank } = planned;
    if (findings.hasChangeBars || this.bars.size > 0) {
      for (const { columns } of draft.bodies) drawChangeBars(columns.region.area, this.bars, folio.number);
    }
    const indexIds = this.register.addPage(folio, findings, isBlank, !state.threads.some(hasAsides));
    this.markers.addPage(findings.markers, sequence.node);
    const { index, number, label } = folio;
    const { width, height } = draft.frame;
    const ids = [...content.ids, ...indexIds];
    const page = {
      width,
      height,
      index,
      number,
      label,
      master: draft.master,
      sequence: sequence.node,
      isBlank,
      ids,
      children: content.children,
    };
    this.committed = { page, lines: new Set(findings.lines) };
    this.current = { sequence, state };
    this.lastNumber = number;
    this.shared.paragraphs.turnPage();
    for (const { progress } of state.threads) forgetBehind(progress);
  }
}
