// Walks the inline-level objects of a paragraph, and lists its parts.
import { BoxFlag, BoxKind, Unit } from "../../../assembly/records/paragraph.ts";
import { isBlank } from "../../base/text.ts";
import { isBlockLevel } from "../../fo/kinds.ts";
import { Feature, type FoNode } from "../../fo/node.ts";
import type { Style } from "../../fo/style/style.ts";
import type { Folio, Layout } from "../context.ts";
import { Builder } from "./builder.ts";
import { addIndexList, type Inserter } from "./index-list.ts";
import type { Paragraph } from "./paragraph.ts";
import { isLandmark } from "./parts.ts";
import { repeatedPages } from "./repeated-pages.ts";
import { type Restyle, restyler } from "./restyle.ts";

/** Stands for a page number, so that it breaks and is ordered like one. */
const NUMBER_OBJECT = 0x30;

function boxKindOf({ kind, style, parent }: FoNode): BoxKind {
  if (kind === "wrapper" && (style.annotation || style.layer !== parent?.style.layer)) return BoxKind.Inline;
  return kind === "inline" || kind === "basic-link" || kind === "bidi-override" ? BoxKind.Inline : BoxKind.Neutral;
}

/** The axf:ruby-text that belongs to an axf:ruby-base. */
export function rubyTextOf({ tree }: Layout, base: FoNode): FoNode | null {
  let node = tree.next(base);
  while (node?.kind === "#text" && node.text.trim() === "") node = tree.next(node);
  return node?.kind === "inline" && node.style.rubyPart === "text" ? node : null;
}

export class Collector implements Inserter {
  readonly builder: Builder;
  hasIndexList = false;
  private restyle: Restyle | null = null;
  /** Whether the styles are changed for a first line. */
  private isFirstLine = false;
  private anchors: FoNode[] | null = null;
  omitted: ReadonlySet<FoNode> | null = null;

  constructor(
    private readonly layout: Layout,
    node: FoNode,
    style: Style,
  ) {
    this.builder = new Builder(layout, node, style);
  }

  /** Adds what follows `first` in `block`, up to a block-level object. */
  paragraph(block: FoNode, first: FoNode, initialProperties: FoNode | null): Paragraph {
    const { builder } = this;
    const { tree } = this.layout;
    if (initialProperties) {
      this.restyle = restyler(block.style, initialProperties.style);
      this.isFirstLine = true;
      builder.open(BoxKind.Inline, initialProperties, initialProperties.style);
    }
    this.omitted = repeatedPages(this.layout, block, first);
    this.reopen(first.parent, block);
    let stop = this.siblings(first);
    for (let node = first.parent; !stop && node && node !== block; node = node.parent) {
      builder.close();
      stop = this.siblings(tree.next(node));
    }
    const paragraph = builder.finish(stop !== null && first !== block.firstChild);
    paragraph.stop = stop;
    if (paragraph.isEmpty && this.anchors) paragraph.ownExtras.anchors = this.anchors;
    return paragraph;
  }

  /** What has been inserted, to be set on one line. */
  unbroken(): Paragraph {
    this.builder.paragraph.ownExtras.isUnbroken = true;
    return this.builder.finish();
  }

  /** Adds the children of `source` as if it had the style `style`. */
  insert(source: FoNode | null, style: Style): void {
    if (!source) return;
    const outer = this.restyle;
    if (style !== source.style) this.restyle = restyler(source.style, style);
    const { box } = this.builder;
    this.layout.tree.complete(source);
    for (let stop = this.siblings(source.firstChild); stop; stop = this.siblings(stop.next)) {
      const message = `fo:${stop.kind} is not allowed inside fo:${source.kind}, and is set as running text`;
      this.layout.diagnostics.invalid("misplaced-block", message, stop);
      this.insert(stop, this.styleOf(stop));
    }
    while (this.builder.box !== box) this.builder.close();
    this.restyle = outer;
  }

  /** XSL 1.1 §6.6.10. */
  folio({ prefix, label, suffix }: Folio, node: FoNode, style: Style): void {
    this.insert(prefix, style);
    this.builder.text(node, label, style);
    this.insert(suffix, style);
  }

  styleOf(node: FoNode): Style {
    return this.restyle ? this.restyle(node.style) : node.style;
  }

  /** Opens the objects from `block` down to `node`, which began in an earlier paragraph. */
  private reopen(node: FoNode | null, block: FoNode): void {
    if (node === null || node === block) return;
    this.reopen(node.parent, block);
    this.builder.open(boxKindOf(node), node, this.styleOf(node)).flags &= ~BoxFlag.Opens;
  }

  /** Returns the block-level object that ends the paragraph, and then leaves the boxes around it open. */
  private siblings(first: FoNode | null): FoNode | null {
    for (let node = first; node; node = this.layout.tree.next(node)) {
      if (this.omitted?.has(node)) continue;
      if (node.kind === "#text") this.text(node, node.text);
      else if (node.style.rubyPart === "base") node = this.ruby(node);
      else {
        const stop = this.element(node);
        if (stop) return stop;
      }
    }
    return null;
  }

  private text(node: FoNode, text: string): void {
    const style = this.styleOf(node);
    // White space between the parts of ruby is only there to lay out the source.
    if (style.rubyPart === "ruby" && text.trim() === "") return;
    this.builder.text(node, text, style, this.isFirstLine ? node.style : style);
  }

  /** Returns the last node of the pair. It breaks as its first letter does. */
  private ruby(base: FoNode): FoNode {
    const last = rubyTextOf(this.layout, base) ?? base;
    this.layout.tree.complete(last);
    const first = /[\p{L}\p{N}]/u.exec(base.firstChild?.text ?? "")?.[0];
    this.builder.paragraph.dependsOnPage ||= ((base.features | last.features) & Feature.PageDependent) !== 0;
    this.builder.object(base, this.styleOf(base), first?.length === 1 ? first.charCodeAt(0) : Unit.Object);
    return last;
  }

  private element(node: FoNode): FoNode | null {
    const { builder, layout } = this;
    if (isBlockLevel(node.kind)) return node;
    const style = this.styleOf(node);
    switch (node.kind) {
      case "external-graphic":
      case "instream-foreign-object":
      case "inline-container":
      case "leader":
        layout.tree.complete(node);
        builder.paragraph.dependsOnPage ||= (node.features & Feature.PageDependent) !== 0;
        builder.object(node, style, Unit.Object);
        return null;
      case "page-number":
      case "page-number-citation":
      case "page-number-citation-last":
      case "scaling-value-citation":
        builder.paragraph.dependsOnPage = true;
        builder.object(node, style, NUMBER_OBJECT);
        return null;
      case "float":
        layout.tree.complete(node);
        this.noteAnchor(node);
        builder.anchor(node);
        return null;
      case "footnote":
        this.footnote(node, style);
        return null;
      case "initial-property-set":
      case "retrieve-marker":
      case "retrieve-table-marker":
        return null;
      default:
        return this.container(node, style);
    }
  }

  private container(node: FoNode, style: Style): FoNode | null {
    const { builder, layout } = this;
    // Its markers come first, so they are known once its first child is.
    const child = layout.tree.firstChild(node);
    if (isLandmark(node)) this.noteAnchor(node);
    builder.open(node.kind === "character" ? BoxKind.Inline : boxKindOf(node), node, style);
    if (node.kind === "character") this.text(node, style.character);
    else if (node.kind === "index-page-citation-list") {
      this.hasIndexList = true;
      addIndexList(layout, this, node);
    } else {
      const stop = this.siblings(child);
      if (stop) return stop;
    }
    builder.close();
    return null;
  }

  private footnote(node: FoNode, style: Style): void {
    const { builder } = this;
    this.layout.tree.complete(node);
    this.noteAnchor(node);
    builder.open(BoxKind.Neutral, node, style);
    const call = node.firstChild;
    if (call?.kind === "inline") {
      if (isLandmark(call)) this.noteAnchor(call);
      builder.open(BoxKind.Inline, call, this.styleOf(call));
      this.insert(call, call.style);
      builder.close();
    }
    builder.anchor(node);
    builder.close();
  }

  private noteAnchor(node: FoNode): void {
    this.anchors ??= [];
    this.anchors.push(node);
  }
}

/** Whether a node is white space that makes no line, with nothing but a block or the end of its parent after it. */
export function isBlankBetweenBlocks({ tree }: Layout, block: FoNode, node: FoNode): boolean {
  if (node.kind !== "#text" || node.parent !== block || !isBlank(node.text)) return false;
  const { linefeedTreatment, whiteSpaceTreatment, suppressAtLineBreak } = node.style;
  if (linefeedTreatment !== "treat-as-space" || suppressAtLineBreak !== "auto") return false;
  const next = tree.next(node);
  return whiteSpaceTreatment === "ignore-if-surrounding-linefeed" && (!next || isBlockLevel(next.kind));
}

/**
 * The inline content from `first`, which is a child of `block` or, after a block inside an inline, a deeper descendant.
 * May throw `Pending`.
 */
export function collectParagraph(
  layout: Layout,
  block: FoNode,
  first: FoNode,
  beginsBlock = first === block.firstChild,
): Paragraph {
  const collector = new Collector(layout, block, block.style);
  const paragraph = collector.paragraph(block, first, null);
  paragraph.isIndented = beginsBlock;
  paragraph.dependsOnPage ||= paragraph.root.lettering.rules.dependsOnPage;
  if (collector.hasIndexList)
    paragraph.ownExtras.renew = collectParagraph.bind(null, layout, block, first, beginsBlock);
  let initial: FoNode | null = beginsBlock && first.next ? first : null;
  while (initial?.kind === "#text" && isBlank(initial.text)) initial = initial.next;
  if (initial?.kind === "initial-property-set" && !paragraph.isEmpty) {
    const firstLine = new Collector(layout, block, block.style).paragraph(block, first, initial);
    firstLine.isIndented = true;
    paragraph.ownExtras.firstLine = firstLine;
  } else if (first.parent === block && !collector.hasIndexList && !collector.omitted) paragraph.first = first;
  return paragraph;
}
