// Builds the regular tree that tree.ts promises, from objects and text in document order.

import { type Diagnostics, fatal, type Place } from "../base/diagnostics.ts";
import type { Limits } from "../base/settings.ts";
import { isBlank } from "../base/text.ts";
import { LEFTOVER, withoutLeftovers } from "../base/windows-1252.ts";
import type { XmlElement } from "../xml/element.ts";
import type { Kind } from "./kinds.ts";
import { type Meaning, meaningOf } from "./meaning.ts";
import { Feature, FoNode } from "./node.ts";
import type { Computed, Declaration } from "./properties/declaration.ts";
import { type ContentModel, contentOf, Holds, Level, PARENTS } from "./structure/content.ts";
import { GridTracker } from "./structure/grid.ts";
import { OpenObject } from "./structure/open-object.ts";
import { regionStyle } from "./style/regions.ts";
import type { Styles } from "./style/styles.ts";
import { excerpt } from "./suggest.ts";

/** A child that is out of order is put in its place if it comes within this many objects of its parent's start. */
const LOOKAHEAD = 2000;
const TEXT = contentOf("#text");
const IMPLIED_ATTRIBUTES: Partial<Record<Kind, string[]>> = {
  "list-item-label": ["end-indent", "label-end()"],
  "list-item-body": ["start-indent", "body-start()"],
};
const REGION_MODE = ["writing-mode", "from-page-master-region()"];

export interface Workshop {
  readonly styles: Styles;
  readonly diagnostics: Diagnostics;
  readonly limits: Limits;
}

export function reportProblems({ problems }: Computed, diagnostics: Diagnostics, at: Place): void {
  for (const { code, message, hint, isInvalid } of problems ?? []) {
    if (isInvalid) diagnostics.invalid(code, message, at, hint);
    else diagnostics.warnOnce(code, message, at, hint);
  }
}

/** These have at most one child of each rank. */
const isPair = (kind: Kind) => kind === "list-item" || kind === "footnote" || kind === "table-and-caption";
const isSingle = (kind: Kind) => kind === "table-header" || kind === "table-footer" || kind === "layout-master-set";
const isTablePart = (kind: Kind) => kind === "table-body" || kind === "table-header" || kind === "table-footer";

export class TreeBuilder implements Place {
  /** Where the latest element began. */
  line: number;
  column: number;
  top = new OpenObject();
  private readonly objects = [this.top];
  private depth = 0;
  /** For each open element: its object's depth or, if it has no node, how to undo its effect on inheritance. */
  private readonly elements: (number | (() => void))[] = [0];
  private count = 0;
  private pendingText = "";
  /** Objects without content that stood between rows or items, and wait for a place among blocks. */
  private postponed: Meaning[] = [];
  private masterSet: FoNode | null = null;

  constructor(
    private readonly workshop: Workshop,
    private readonly root: FoNode,
    /** Takes the finished objects that are not linked into the tree. Null when a subtree is being copied. */
    private readonly gather: ((node: FoNode) => void) | null,
  ) {
    this.line = root.line;
    this.column = root.column;
    this.top.begin(root, contentOf(root.kind), null, false, 0);
  }

  /** Returns false if the object has no place here. Its content is then to be skipped, and `close` not called. */
  open(meaning: Meaning, line: number, column: number): boolean {
    if (this.pendingText !== "") this.flushText();
    this.line = line;
    this.column = column;
    const { content } = meaning;
    if (!this.top.accepts(content) && !this.makeRoom(meaning)) return this.openMisplaced(meaning);
    const admitted = this.top.holds === Holds.Listed ? this.admit(meaning) : meaning;
    if (!admitted) return false;
    this.push(admitted, false);
    this.elements.push(this.depth);
    return true;
  }

  text(text: string): void {
    if (this.pendingText !== "") this.pendingText += text;
    else if (this.top.keepsBlanks || !isBlank(text)) this.pendingText = text;
  }

  close(): void {
    if (this.pendingText !== "") this.flushText();
    const element = this.elements.pop() ?? 0;
    if (typeof element === "function") element();
    else {
      const isRetriever = this.top.node.kind === "retrieve-table-marker";
      while (this.depth >= element) this.pop();
      // A header or footer that was supplied for a retriever holds nothing else.
      if (isRetriever && this.top.isImplied && isSingle(this.top.node.kind)) this.pop();
    }
    if (this.postponed.length > 0) this.flushPostponed();
  }

  /** Gives the open fo:instream-foreign-object its content. A barcode's message may hold the page's number. */
  attachForeign(element: XmlElement): void {
    const { node } = this.top;
    node.foreign = element;
    const message = element.attributes.get("message") ?? element.attributes.get("msg");
    if (message?.includes("page-number")) addFeatures(node, Feature.PageDependent, this.root);
  }

  attachMarkers(markers: readonly FoNode[]): void {
    const { node } = this.top;
    node.markers ??= [];
    for (const marker of markers) node.markers.push(marker);
    addFeatures(node, Feature.Landmark, this.root);
  }

  /** Whether children can no longer be put before those that an open node has. */
  isSettled(node: FoNode): boolean {
    const { kind } = node;
    if (kind === "root") return this.masterSet !== null;
    if (contentOf(kind).holds !== Holds.Listed || isTablePart(kind) || kind === "list-block") return true;
    if (kind === "page-sequence-wrapper" || kind === "table-row") return true;
    const object = this.objects.find((open) => open.node === node) as OpenObject;
    if (kind === "list-item" || kind === "footnote") return (object.ranks & 1) !== 0;
    return this.isPastLookahead(object);
  }

  private isPastLookahead({ node: { kind }, serial }: OpenObject): boolean {
    return (
      this.count - serial > LOOKAHEAD && (kind === "table" || kind === "page-sequence" || kind === "table-and-caption")
    );
  }

  private flushText(): void {
    const text = this.pendingText;
    this.pendingText = "";
    if (this.top.holds < Holds.Mixed && !this.supplyFor(TEXT)) {
      this.invalid(
        "misplaced-content",
        `the text "${excerpt(text.trim())}" cannot stand in ${this.host()}, and is left out`,
      );
      return;
    }
    const { top } = this;
    const node = new FoNode("#text", top.style, top.node, this.line, this.column);
    node.text = LEFTOVER.test(text) ? this.readLeftovers(text) : text;
    node.complete = true;
    top.append(node);
  }

  private readLeftovers(text: string): string {
    const message = "the text has control characters from U+0080 to U+009F, which are read as Windows-1252";
    const hint = "Write the characters themselves, such as &#x2013; for &#150;, or declare the encoding windows-1252.";
    this.workshop.diagnostics.warnOnce("control-character", message, this, hint);
    const { nextLineBreaks } = this.workshop.styles.departures;
    return withoutLeftovers(nextLineBreaks ? text.replaceAll("\x85", "\u2028") : text);
  }

  private makeRoom({ content, declaration: { kind } }: Meaning): boolean {
    if (kind === "marker" || kind === "multi-property-set") return true;
    if (kind === "retrieve-table-marker" && this.top.node.kind === "table") {
      return this.supply(this.top.has("table-header") ? "table-footer" : "table-header");
    }
    if (this.top.holds === Holds.Listed && (content.holds === Holds.Same || content.level === Level.Point))
      return false;
    return this.supplyFor(content);
  }

  /** Closes supplied objects, or supplies more, until `content` is accepted. Returns false if that cannot be done. */
  private supplyFor(content: ContentModel): boolean {
    for (let depth = this.depth; this.objects[depth].isImplied; depth--) {
      if (!this.objects[depth - 1].accepts(content)) continue;
      while (this.depth >= depth) this.pop();
      return true;
    }
    const { kind, level } = content;
    if (level === Level.Other && (!PARENTS[kind] || (kind === "table-column" && this.top.holds === Holds.Listed))) {
      return false;
    }
    const host = this.host();
    const isRowless = kind === "table-cell" && isTablePart(this.top.node.kind);
    // Each supplied object leads, within five steps, to one that holds blocks or to the content's own parent.
    for (let steps = 0; !this.top.accepts(content); steps++) {
      const implied = this.top.impliedAround(kind);
      if (!implied || !this.supply(implied)) return false;
      if (steps > 0 || isRowless) continue;
      const what = content === TEXT ? "text" : `fo:${kind}`;
      this.invalid("misplaced-content", `${what} cannot stand directly in ${host}, so fo:${implied} is put around it`);
    }
    return true;
  }

  private supply(kind: Kind): boolean {
    const meaning = this.implied(kind);
    const admitted = this.top.holds === Holds.Listed ? this.admit(meaning) : meaning;
    if (admitted) this.push(admitted, true);
    return admitted !== null;
  }

  private implied(kind: Kind): Meaning {
    const { grid, isImplied, last } = this.top;
    // What stands in a table without a row is a row to itself.
    const span = kind === "table-cell" && isImplied && !last ? (grid?.freeColumns() ?? 0) : 0;
    const attributes = span > 1 ? ["number-columns-spanned", `${span}`, "ends-row", "true"] : IMPLIED_ATTRIBUTES[kind];
    return meaningOf(this.workshop.styles.declare(kind, attributes ?? []));
  }

  /** An object that cannot have a node here may still pass on its content, its properties or its id. */
  private openMisplaced(meaning: Meaning): boolean {
    const { content, declaration, targets } = meaning;
    const { top } = this;
    const isWrapper = content.holds === Holds.Same;
    if (content.level === Level.Point || (isWrapper && targets)) this.postponed.push(meaning);
    if (content.level === Level.Point) {
      this.elements.push(() => {});
      return true;
    }
    const hasContent = content.holds !== Holds.Listed || content.implies !== null;
    const keeps = isWrapper || (hasContent && (top.holds !== Holds.Listed || top.content.implies !== null));
    const outcome = keeps ? "so only its content is used" : "and is left out";
    this.invalid("misplaced-content", `fo:${declaration.kind} cannot stand in ${this.host()}, ${outcome}`);
    if (!keeps) return false;
    const { style, serial } = top;
    if (isWrapper) top.style = this.styleFor(declaration);
    this.elements.push(() => {
      if (top.serial === serial) top.style = style;
    });
    return true;
  }

  private flushPostponed(): void {
    if (this.top.holds === Holds.Listed) return;
    const meanings = this.postponed;
    this.postponed = [];
    for (const meaning of meanings) {
      this.push(meaning, false);
      this.pop();
    }
  }

  /** Applies the rules of order and number to a listed child. Returns what it becomes, or null to leave it out. */
  private admit(meaning: Meaning): Meaning | null {
    const { top } = this;
    const { kind } = meaning.content;
    if (kind === "table-cell") {
      const startsRow = top.isImplied && top.last && top.grid?.startsRow(this.styleFor(meaning.declaration));
      if (startsRow) this.restart();
      return meaning;
    }
    const rank = top.content.children.get(kind);
    if (rank === undefined || top.ranks >> rank === 0 || isGathered(kind)) return meaning;
    const isRepeat = top.has(kind) && (isPair(top.node.kind) || isSingle(kind));
    if (!isRepeat && top.ranks >> rank === 1) return meaning;
    const fault = `fo:${kind} ${isRepeat ? "is repeated" : "comes too late"} in ${this.host()}`;
    if (!isRepeat && !this.isPastLookahead(top)) {
      this.invalid("misplaced-content", `${fault}, and is moved to its place`);
      return meaning;
    }
    if (isPair(top.node.kind) && this.depth > 0) {
      this.invalid("misplaced-content", `${fault}, and begins another`);
      this.restart();
      return meaning;
    }
    this.invalid("misplaced-content", `${fault}, and is ${isTablePart(kind) ? "read as fo:table-body" : "left out"}`);
    if (!isTablePart(kind)) return null;
    return meaningOf(this.workshop.styles.declare("table-body", meaning.declaration.attributes), meaning.targets);
  }

  /** Ends the innermost object, and begins another like it. */
  private restart(): void {
    const { isImplied, node } = this.top;
    this.pop();
    this.push(meaningOf((node.style as Computed).declaration), isImplied);
  }

  private push({ declaration, content, targets }: Meaning, isImplied: boolean): void {
    const outer = this.top;
    let { kind, features } = content;
    let style = this.styleFor(declaration);
    if (kind === "table-cell" && outer.grid && outer.holds === Holds.Listed) {
      outer.grid.addCell(style, this);
      if (declaration.needs.length > 0) style = this.styleFor(declaration);
    } else if (kind === "flow" || kind === "static-content") style = this.flowStyle(style);
    else if (kind === "float" && !floats(style, outer.node)) [kind, features] = ["wrapper", 0];
    if (style.problems) reportProblems(style, this.workshop.diagnostics, this);

    const node = new FoNode(kind, style, outer.node, this.line, this.column);
    node.targets = targets;
    if (targets && (targets.id !== "" || targets.indexKey !== "")) features |= Feature.Landmark;
    if (kind === "block-container" && style.absolutePosition !== "auto") features |= Feature.OutOfLine;
    if (features !== 0) addFeatures(node, features, this.root);
    this.link(node, declaration.kind);

    if (++this.depth === this.objects.length) this.deepen();
    const object = this.objects[this.depth];
    object.begin(node, content, outer, isImplied, ++this.count);
    this.top = object;
    // A cell without a row takes "inherit" from its own parent.
    if (kind === "table-row" && isImplied) object.style = outer.style;
    if (kind === "table-row") object.grid?.startRow();
    else if (kind === "table") object.grid = new GridTracker(this.workshop.limits);
    else if (kind === "table-column") object.grid?.addColumn(style, this);
    if (this.postponed.length > 0 && object.holds !== Holds.Anything) this.flushPostponed();
  }

  /** Supplied and retrieved objects nest deeper than the XML does. */
  private deepen(): void {
    const { depth } = this.workshop.limits;
    if (this.depth >= depth) {
      throw fatal(
        "limit-exceeded",
        `objects nest more than ${depth} deep`,
        this,
        "If that is intended, raise limits.depth.",
      );
    }
    this.objects.push(new OpenObject());
  }

  private link(node: FoNode, kind: Kind): void {
    const { top } = this;
    if (kind === "marker") this.attachMarkers([node]);
    else if (kind === "multi-property-set") {
      // On paper a link has not been visited, and nothing is active or pointed at.
      if ((node.style as Computed).activeState === "link") top.spare = node;
    } else if (kind === "multi-case") {
      if (top.last === null && node.style.startingState === "show") top.append(node);
      else top.spare ??= node;
    } else if (top.holds !== Holds.Listed) top.append(node);
    else if (!isGathered(kind) || top.node.kind.startsWith("bookmark")) top.insert(node, top.rankOf(kind));
  }

  private pop(): void {
    const object = this.top;
    const { node, content } = object;
    if (object.last === null) this.endEmpty(object);
    for (const kind of content.mandatory) {
      if (object.has(kind)) continue;
      if (!object.isImplied) this.invalid("missing-content", `fo:${node.kind} has no fo:${kind}`, node);
      this.push(this.implied(kind), true);
      this.pop();
    }
    if (object.holds === Holds.Listed) this.endListed(object);
    else if (node.kind === "title") this.gather?.(node);
    node.complete = true;
    object.release(this.root);
    this.top = this.objects[Math.max(0, --this.depth)];
  }

  private endEmpty(object: OpenObject): void {
    const { node, spare } = object;
    if (spare?.kind === "wrapper") object.append(spare);
    if (object.content.needsChildren && !object.isImplied && this.gather && !node.style.form) {
      this.invalid("missing-content", `fo:${node.kind} is empty`, node);
    }
  }

  private endListed({ node, grid }: OpenObject): void {
    const { kind } = node;
    if (kind === "table-row") return;
    if (kind === "layout-master-set") this.masterSet ??= node;
    else if (isGathered(kind)) this.gather?.(node);
    else if (isTablePart(kind) && grid?.endPart()) {
      this.invalid("span-past-end", `a cell spans more rows than its fo:${kind} has`, node);
    }
  }

  private styleFor(declaration: Declaration): Computed {
    const { styles } = this.workshop;
    const isUnbound = declaration.needs.length > 0 && declaration.sources.size === 0;
    const bound = isUnbound ? styles.bind(declaration, (need) => this.sourceFor(need)) : declaration;
    return styles.styleOf(bound, this.top.style);
  }

  private sourceFor(need: string): Computed | null {
    if (need === "from-table-column") return this.top.grid?.columnStyle() ?? null;
    if (need === "merge-property-values") return (this.top.spare?.style as Computed | undefined) ?? null;
    for (let node: FoNode | null = this.top.node; node; node = node.parent) {
      const style = node.style as Computed;
      if (need === "from-page-master-region" && node.parent?.kind === "page-sequence")
        return this.regionOf(node.parent, style);
      if (style.declaration.specifies(need)) return style;
    }
    return null;
  }

  private regionOf(sequence: FoNode, flow: Computed): Computed | null {
    return this.masterSet && regionStyle(this.masterSet, sequence.style.masterReference, flow.flowName);
  }

  /** A flow without a name is the body's, and one whose page-sequence asks for it has its region's writing mode. */
  private flowStyle(style: Computed): Computed {
    const { styles } = this.workshop;
    const own = style.declaration;
    const { kind } = own;
    const sequence = this.top.style;
    if (kind === "flow" && style.flowName === "") {
      return this.flowStyle(this.styleFor(styles.declare(kind, [...own.attributes, "flow-name", "xsl-region-body"])));
    }
    if (!sequence.declaration.specified.get("writing-mode")?.text.startsWith("from-page-master-region")) return style;
    const declaration = styles.declare(kind, [...own.attributes, ...REGION_MODE]);
    const find = (need: string) =>
      need === "from-page-master-region" ? this.regionOf(this.top.node, style) : this.sourceFor(need);
    return styles.styleOf(styles.bind(declaration, find), sequence);
  }

  private host(): string {
    let { depth } = this;
    while (this.objects[depth].isImplied) depth--;
    return `fo:${this.objects[depth].node.kind}`;
  }

  private invalid(code: string, message: string, at: Place = this): void {
    this.workshop.diagnostics.invalid(code, message, at);
  }
}

/** A before-float stays in the flow of an object that is not part of a page's normal flow (XSL 1.1 §6.12.2). */
function floats({ float }: Computed, parent: FoNode): boolean {
  if (float !== "before") return float !== "none";
  for (let at: FoNode | null = parent; at; at = at.parent) {
    const { kind, style } = at;
    if (kind === "static-content" || kind === "footnote" || kind === "float") return false;
    if (kind === "block-container" && style.absolutePosition !== "auto") return false;
  }
  return true;
}

/** The objects that describe the document, and are not laid out. */
function isGathered(kind: Kind): boolean {
  return kind === "bookmark" || kind === "bookmark-tree" || kind === "declarations" || kind === "title";
}

/** A marker's content counts only where it is retrieved. */
function addFeatures(node: FoNode, features: number, root: FoNode): void {
  for (let at: FoNode | null = node; at && (at.features & features) !== features; at = at.parent) {
    at.features |= features;
    if (at.kind === "marker" || at === root) return;
  }
}
