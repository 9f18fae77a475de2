// Appends text, objects and boxes to a paragraph.

import { BoxFlag, BoxKind } from "../../../assembly/records/paragraph.ts";
import { appended, listOf } from "../../base/list.ts";
import type { FoNode } from "../../fo/node.ts";
import type { Style } from "../../fo/style/style.ts";
import type { Layout } from "../context.ts";
import { holdEdgeSpaces, isBlankText } from "./edge-spaces.ts";
import { letteringOf } from "./lettering.ts";
import { Paragraph } from "./paragraph.ts";
import { AnchorPart, BOND, CLOSE, InlineBox, isLandmark, type ParagraphPart, TextPart } from "./parts.ts";

export class Builder {
  readonly paragraph: Paragraph;
  /** The innermost open box. */
  box: InlineBox;
  /** Only with the departure `emptyInlinesHoldSpaces`. */
  private hasEmptyBox = false;

  constructor(
    readonly layout: Layout,
    node: FoNode,
    style: Style,
  ) {
    const lettering = letteringOf(layout, style, node);
    this.box = new InlineBox(BoxKind.Root, node, lettering, null, lettering.stanceOfBlock());
    this.paragraph = new Paragraph(layout.typesetter.compositor, listOf<ParagraphPart>(this.box));
  }

  open(kind: BoxKind, node: FoNode, style: Style): InlineBox {
    const { box: parent, paragraph } = this;
    const lettering = letteringOf(this.layout, style, node);
    const isCharacter = node.kind === "character";
    const box = new InlineBox(kind, node, lettering, parent, lettering.stanceIn(parent.stance, kind, isCharacter));
    if (isCharacter) box.flags |= BoxFlag.IsCharacter;
    if (kind !== BoxKind.Neutral) box.flags |= box.stance.edge | lettering.boxFlags;
    if (node.kind === "basic-link" || isLandmark(node)) box.flags |= BoxFlag.Notable;
    if (node.kind === "bidi-override" && style.unicodeBidi !== "normal") paragraph.ownExtras.hasOverrides = true;
    this.add(box);
    this.box = box;
    return box;
  }

  close(): void {
    const { parts } = this.paragraph;
    const last = parts[parts.length - 1];
    if (this.box.kind !== BoxKind.Atomic && this.layout.settings.departures.emptyInlinesHoldSpaces) {
      this.hasEmptyBox ||= last === this.box || isBlankText(last);
    }
    this.add(CLOSE);
    this.box = this.box.parent as InlineBox;
  }

  /** Keeps the last character on one line with the next. */
  bond(): void {
    this.add(BOND);
  }

  /** `usual` is the style that the text has on other lines, where its offsets must be the same. */
  text(node: FoNode, text: string, style: Style, usual = style): void {
    const { lettering: own } = this.box;
    const lettering = style === own.style ? own : letteringOf(this.layout, style, node);
    const isTransformed = lettering.isTransformed || (usual !== style && usual.textTransform !== "none");
    this.add(new TextPart(node, lettering, text, isTransformed ? usual : null));
  }

  /** `unit` stands for it in the text. */
  object(node: FoNode, style: Style, unit: number): void {
    this.open(BoxKind.Atomic, node, style).unit = unit;
    this.close();
  }

  anchor(node: FoNode): void {
    this.add(new AnchorPart(node));
  }

  /** May throw `Pending`. */
  finish(isBetweenBlocks = false): Paragraph {
    this.hasEmptyBox ||= this.box.parent !== null && this.layout.settings.departures.emptyInlinesHoldSpaces;
    while (this.box.parent) {
      this.box.flags &= ~BoxFlag.Closes;
      this.close();
    }
    if (this.hasEmptyBox && this.box.node.kind === "block") holdEdgeSpaces(this.paragraph.parts, isBetweenBlocks);
    this.paragraph.finish(this.layout);
    return this.paragraph;
  }

  private add(part: ParagraphPart): void {
    this.paragraph.parts = appended(this.paragraph.parts, part);
  }
}
