// Appends text, objects and boxes to a `Content`.

import { Rank, RequestFlag, Span, SpanFlag } from "../../../assembly/records/lines.ts";
import { appended } from "../../base/list.ts";
import { lengthOf, slice, unitAt } from "../../base/text.ts";
import type { FoNode } from "../../fo/node.ts";
import { derived, type Style } from "../../fo/style/style.ts";
import { KEEP_AUTO, type Keep, type Side } from "../../fo/values/values.ts";
import type { Layout } from "../context.ts";
import { Box, BoxKind, Content, Has, Item, ItemKind } from "./content.ts";
import { type Lettering, letteringOf, rankOf } from "./lettering.ts";
import { suppressesAtStart, transformCase, treatWhiteSpace } from "./white-space.ts";

const SPACE = 0x20;
const LINEFEED = 0x0a;
const NOTHING = -1;

/** Stands for an object: it joins its neighbours as a letter does, and has no direction. */
export const OBJECT = "*";

const takesRoom = (side: Side): boolean => side.border.width !== 0 || side.padding !== 0;
const holdsLines = (keep: Keep): boolean => keep.column !== KEEP_AUTO || keep.page !== KEEP_AUTO;

const isWide = (style: Style): boolean =>
  takesRoom(style.start) || takesRoom(style.end) || style.spaceStart.optimum !== 0 || style.spaceEnd.optimum !== 0;

/** An empty object makes a line only if something may refer to its area (XSL 1.1 §6.13.4). */
function isTarget({ node, kind, opens, closes }: Box): boolean {
  if (!opens || !closes || (kind !== BoxKind.Inline && node.kind !== "wrapper")) return false;
  return !!node.targets?.id || (kind === BoxKind.Inline && node.markers !== null);
}

const boxFeatures = derived((style) => {
  const isPainted = style.backgroundColor !== null || style.backgroundImage !== null;
  return (
    (isWide(style) || isPainted || takesRoom(style.before) || takesRoom(style.after) ? Has.Edges : 0) |
    ([style.keepTogether, style.keepWithNext, style.keepWithPrevious].some(holdsLines) ? Has.Keeps : 0)
  );
});

export class Builder {
  readonly content: Content;
  box: Box;
  /** The last UTF-16 unit of the text. */
  private last = NOTHING;
  /** Whether the preceding sibling is a character: white space collapses no further (XSL 1.1 §7.16.12). */
  private followsCharacter = false;
  /** The keeps that a break before the next character would violate. */
  private keepAtStart: number = Rank.Free;
  private keepWith: number = Rank.Free;
  /** The depth of the outermost box that has been current since the last character. */
  private commonDepth = 0;

  constructor(
    readonly layout: Layout,
    node: FoNode,
    style: Style,
  ) {
    this.box = new Box(BoxKind.Root, node, letteringOf(layout, style, node), null, 0);
    this.content = new Content(this.box);
  }

  open(kind: BoxKind, node: FoNode, style: Style): Box {
    const { content } = this;
    const box = new Box(kind, node, letteringOf(this.layout, style, node), this.box, content.length);
    content.boxes = appended(content.boxes, box);
    this.box = box;
    this.followsCharacter &&= node.kind === "character";
    if (kind === BoxKind.Neutral) return box;
    content.has |= boxFeatures(style);
    if (node.kind === "bidi-override" && style.unicodeBidi !== "normal") content.has |= Has.Overrides;
    this.keepTogether(style.keepWithPrevious.line);
    return box;
  }

  close(): void {
    const { box } = this;
    const { items } = this.content;
    if (box.start < this.content.length) {
      for (let i = items.length - 1; items[i].start === items[i].end; i--) items[i].clings = true;
    } else if (box.kind === BoxKind.Inline && box.opens && box.closes && isWide(box.style)) {
      this.add(ItemKind.Object, box.node, box.lettering, OBJECT);
    } else this.add(ItemKind.Mark, box.node, box.lettering, "");
    box.end = this.content.length;
    this.box = box.parent as Box;
    this.followsCharacter &&= box.node.kind === "character";
    if (this.box.depth < this.commonDepth) {
      this.commonDepth = this.box.depth;
      this.keepAtStart = rankOf(this.box.style);
    }
    if (box.kind !== BoxKind.Neutral) this.keepTogether(box.style.keepWithNext.line);
  }

  /** Keeps the last character on one line with the next. */
  keepTogether(rank: number): void {
    if (rank <= this.keepWith) return;
    this.keepWith = rank;
    this.content.requestFlags |= RequestFlag.HasKeeps;
  }

  /** `original` is the style that the text has on other lines, where its offsets must be the same. */
  text(node: FoNode, source: string, style: Style, original = style): void {
    let text = treatWhiteSpace(source, style);
    if (unitAt(text, 0) === SPACE && style.whiteSpaceCollapse && style.suppressAtLineBreak !== "retain") {
      const { last } = this;
      const collapses = this.followsCharacter && (last === SPACE || last === LINEFEED);
      if (collapses || (last === NOTHING && suppressesAtStart(style))) text = slice(text, 1, lengthOf(text));
    }
    if (text === "") return;
    if (style.textTransform !== "none" || original.textTransform !== "none") {
      const previous = this.last === NOTHING ? "" : String.fromCharCode(this.last);
      const usual = transformCase(text, original, previous);
      text = style === original ? usual : transformKeepingLength(usual, style, previous);
    }
    const lettering = style === this.box.style ? this.box.lettering : letteringOf(this.layout, style, node);
    this.add(ItemKind.Text, node, lettering, text);
    this.followsCharacter = true;
  }

  object(node: FoNode, style: Style, character: string): void {
    this.add(ItemKind.Object, node, this.open(BoxKind.Atomic, node, style).lettering, character);
    this.close();
  }

  anchor(node: FoNode): void {
    this.add(ItemKind.Anchor, node, this.box.lettering, "");
    this.followsCharacter = false;
  }

  finish(): Content {
    const { content } = this;
    while (this.box.parent) {
      this.box.closes = false;
      this.close();
    }
    if (this.last === SPACE) this.trimEnd();
    if (content.length === 0 && content.root.node.kind === "block" && content.boxes.some(isTarget)) {
      this.add(ItemKind.Object, content.root.node, content.root.lettering, OBJECT);
    }
    content.root.end = content.length;
    content.isEmpty = content.length === 0;
    return content;
  }

  private add(kind: ItemKind, node: FoNode, lettering: Lettering, text: string): void {
    const { content, box } = this;
    const start = content.length;
    const length = lengthOf(text);
    const previous = content.items.length > 0 ? content.items[content.items.length - 1] : null;
    if (kind === ItemKind.Text && previous?.kind === kind && previous.box === box && previous.lettering === lettering) {
      previous.end += length;
    } else {
      const item = new Item(kind, node, lettering, box, start, start + length);
      content.items = appended(content.items, item);
      if (length === 0) return;
      item.keepAtStart = this.keepAtStart;
      item.keepWith = this.keepWith;
    }
    content.text += text;
    content.length += length;
    content.requestFlags |= lettering.requestFlags;
    if (kind === ItemKind.Object) content.has |= Has.Objects;
    this.last = unitAt(text, length - 1);
    this.keepWith = Rank.Free;
    this.keepAtStart = rankOf(box.style);
    if (this.keepAtStart !== Rank.Free) content.requestFlags |= RequestFlag.HasKeeps;
    this.commonDepth = box.depth;
  }

  /** Drops the spaces that would be suppressed at the end, so that they make no line of their own. */
  private trimEnd(): void {
    const { items, boxes, text } = this.content;
    let { length } = this.content;
    for (let i = items.length - 1; i >= 0 && items[i].end >= length; i--) {
      const { start, end, lettering } = items[i];
      if (start < end && (lettering.span[Span.Flags] & SpanFlag.SuppressesAtEnd) === 0) break;
      while (length > start && unitAt(text, length - 1) === SPACE) length--;
    }
    this.content.text = slice(text, 0, length);
    this.content.length = length;
    cutAt(items, length);
    cutAt(boxes, length);
  }
}

function cutAt(ranges: readonly (Item | Box)[], length: number): void {
  for (const range of ranges) {
    range.start = Math.min(range.start, length);
    range.end = Math.min(range.end, length);
  }
}

function transformKeepingLength(text: string, style: Style, previous: string): string {
  const transformed = transformCase(text, style, previous);
  if (transformed.length === text.length) return transformed;
  return text.replace(/./gu, (character, index: number) => {
    const changed = transformCase(character, style, text[index - 1] ?? previous);
    return changed.length === character.length ? changed : character;
  });
}
