// Turns a line's fragments into areas, and finds the line's rectangle (XSL 1.1 §4.5, §4.6).
import { type Area, AreaType, InlineArea, type LineArea, TextArea } from "../../area/areas.ts";
import { NO_FRAME } from "../../area/frame.ts";
import { appended } from "../../base/list.ts";
import { resolveLength } from "../../fo/values/values.ts";
import type { Font } from "../../fonts/face.ts";
import { effectsOf } from "../traits.ts";
import { alignedHeight, heightOf } from "./baselines.ts";
import { type Box, BoxKind, type Content, Has, type Item } from "./content.ts";
import { emphasisMarks, emphasisSize } from "./emphasis.ts";
import { Fragment } from "./fragments.ts";
import type { Fit } from "./justify.ts";
import type { Lettering } from "./lettering.ts";
import type { InlineObject, Setting } from "./object.ts";
import type { Atom, Row } from "./rows.ts";
import { UNBOUNDED } from "./rules.ts";

/** How far some areas reach above and below the line's alphabetic baseline. */
class Reach {
  above = -UNBOUNDED;
  below = -UNBOUNDED;
}

/** An area that is aligned with the before-edge or after-edge of the line, and so is placed last. */
interface EdgeAligned {
  readonly area: Area;
  /** Of the area itself, and with its descendants. */
  readonly own: Reach;
  readonly reach: Reach;
  readonly isAtBefore: boolean;
}

const NO_EFFECTS = { link: null, zIndex: null, shiftStart: 0, shiftBefore: 0, hidden: false };

const centreOf = ({ face, size }: Font): number =>
  Math.round(((face.ascender + face.descender) * size) / (2 * face.unitsPerEm));

export class Placer {
  /** From the line's start edge. It has fractions, so that rounding errors do not add up. */
  private position = 0;
  private reach = new Reach();
  private edgeAligned: EdgeAligned[] | null = null;
  /** Counts what has been placed that shows. */
  private shown = 0;
  /** Where each area's text begins, when areas are not made in reading order. */
  private readonly offsets: Map<Area, number> | null;
  /** What percentages refer to. */
  private readonly base: number;
  private readonly expands: boolean;
  private readonly considersShifts: boolean;

  constructor(
    private readonly setting: Setting,
    private readonly content: Content,
    private readonly row: Row,
    private readonly fit: Fit,
  ) {
    this.base = setting.measure.inlineSize;
    const { style } = content.root;
    this.offsets = content.has & Has.Levels ? new Map() : null;
    this.expands = style.lineStackingStrategy === "line-height";
    this.considersShifts = style.lineHeightShiftAdjustment === "consider-shifts";
  }

  /** Gives the line its children, from `start` on, and its block-progression traits. */
  fill(line: LineArea, root: Fragment, start: number): void {
    const { lettering, style } = root.box;
    const { reach } = this;
    this.position = start;
    this.includeText(root.box, lettering);
    line.children = this.children(root, 0, 0);
    if (style.lineStackingStrategy === "font-height") {
      reach.above = lettering.altitude;
      reach.below = lettering.depth;
    }
    if (this.edgeAligned) this.alignWithEdges(this.edgeAligned, style.lineStackingStrategy !== "font-height");
    for (const child of line.children) child.before += reach.above;
    line.baseline = reach.above;
    line.blockSize = reach.above + reach.below;
    line.spaceBefore = this.expands ? 0 : lettering.leadingBefore;
    line.spaceAfter = this.expands ? 0 : lettering.leadingAfter;
  }

  /** `origin` and `top` place the parent's content rectangle: from the line's start, and above its baseline. */
  private children(parent: Fragment, origin: number, top: number): Area[] {
    let areas: Area[] = [];
    for (let part = parent.firstChild; part; part = part.next) {
      const child = part as Atom | Fragment;
      const area = child instanceof Fragment ? this.fragment(child) : this.text(child);
      if (!area) continue;
      area.start -= origin;
      area.before += top;
      areas = appended(areas, area);
      if (area.type !== AreaType.Text || child instanceof Fragment) continue;
      if (child.item.lettering.style.textEmphasisStyle !== null) this.emphasize(child.item, area, areas);
    }
    const { offsets } = this;
    return offsets ? areas.sort((a, b) => (offsets.get(a) ?? 0) - (offsets.get(b) ?? 0)) : areas;
  }

  /** Like ruby, the marks move lines apart only if the leading cannot hold them. */
  private emphasize(item: Item, run: TextArea, areas: Area[]): void {
    const { box, lettering } = item;
    const { altitude, depth, leadingBefore, leadingAfter, style } = lettering;
    for (const mark of emphasisMarks(this.setting.layout, item, run)) areas.push(mark);
    const extra = emphasisSize(lettering) - leadingBefore - leadingAfter;
    const [before, after] = style.textEmphasisPosition === "before" ? [extra, 0] : [0, extra];
    if (this.expands) this.include(box, box.height, altitude + leadingBefore + before, depth + leadingAfter + after);
    else this.include(box, box.height, altitude + before, depth + after);
  }

  private advance(area: Area, size: number): void {
    area.start = Math.round(this.position);
    this.position += size;
    area.inlineSize = Math.round(this.position) - area.start;
  }

  private text(atom: Atom): TextArea | null {
    const { item, sign, glyphSource } = atom;
    const { lettering, box, run } = item;
    if (!run) return null;
    const area = sign
      ? lettering.signArea(sign, 0)
      : glyphSource &&
        new TextArea(lettering.paint(run.font, item.rotation), glyphSource, this.content.text, atom.start, atom.end);
    if (!area) return null;
    this.advance(area, this.fit.size(atom));
    area.before = 0 - box.height - lettering.altitude;
    area.blockSize = lettering.altitude + lettering.depth;
    area.baseline = lettering.altitude;
    // Turned glyphs of any font are centred on the central baseline.
    if (item.rotation !== 0) area.baseline += centreOf(run.font) - heightOf(lettering, "central");
    if (!sign) {
      area.letterSpacing = this.fit.letterSpacing(atom);
      area.wordSpacing = this.fit.wordSpacing(atom);
      area.rightToLeft = (item.level & 1) === 1 && item.rotation % 180 === 0;
    }
    this.includeText(box, lettering);
    this.offsets?.set(area, sign ? this.row.next : atom.start);
    this.shown++;
    return area;
  }

  private fragment(fragment: Fragment): Area {
    const { box, frame } = fragment;
    const outer = this.reach;
    if (box.isAtLineEdge) this.reach = new Reach();
    this.position += fragment.spaceStart + frame.start;
    const atom = box.kind === BoxKind.Atomic ? (fragment.firstChild as Atom) : null;
    const area = atom?.object ? this.object(box, atom.object, this.fit.size(atom)) : this.inline(fragment);
    this.position += frame.end + fragment.spaceEnd;
    if (box.isAtLineEdge && this.reach.above > -UNBOUNDED) {
      const { reach } = this;
      // An object has no descendants on this line.
      this.reach = atom?.object ? reach : new Reach();
      if (!atom?.object) this.includeText(box, box.lettering);
      this.edgeAligned ??= [];
      this.edgeAligned.push({
        area,
        own: this.reach,
        reach,
        isAtBefore: box.style.alignmentBaseline === "before-edge",
      });
    }
    this.reach = outer;
    return area;
  }

  private inline(fragment: Fragment): InlineArea {
    const { box } = fragment;
    const { lettering } = box;
    const area = new InlineArea(box.node);
    const { shown } = this;
    const top = box.height + lettering.altitude;
    area.start = Math.round(this.position);
    area.children = this.children(fragment, area.start, top);
    area.inlineSize = Math.round(this.position) - area.start;
    area.before = 0 - top;
    area.blockSize = lettering.altitude + lettering.depth;
    area.frame = fragment.frame;
    area.isFirst = fragment.isFirst;
    area.isLast = fragment.isLast;
    if (box.link) area.effects = { ...NO_EFFECTS, link: box.link };
    else if (box.kind === BoxKind.Inline) area.effects = effectsOf(box.node, this.base);
    if (box.kind === BoxKind.Inline && (this.shown > shown || area.frame !== NO_FRAME))
      this.includeText(box, lettering);
    this.offsets?.set(area, area.children.length > 0 ? (this.offsets.get(area.children[0]) ?? 0) : box.start);
    return area;
  }

  private object(box: Box, object: InlineObject, size: number): Area {
    const { style, lettering } = box;
    const { metrics } = object;
    const start = Math.round(this.position);
    this.position += size;
    const area = object.area(Math.round(this.position) - start, start);
    const parent = (box.parent as Box).table;
    const height = box.height + alignedHeight(style, metrics, box.table.dominant, object.adjustBase, parent);
    area.start = start;
    area.before = 0 - height - object.top;
    let before = 0;
    let after = 0;
    if (this.expands && object.isLarge) {
      before = resolveLength(style.spaceBefore.optimum, this.base);
      after = resolveLength(style.spaceAfter.optimum, this.base);
    } else if (this.expands) [before, after] = [lettering.leadingBefore, lettering.leadingAfter];
    this.include(
      box,
      height,
      metrics.altitude + before + object.extraBefore,
      metrics.depth + after + object.extraAfter,
    );
    this.offsets?.set(area, box.start);
    this.shown++;
    return area;
  }

  private includeText(box: Box, { altitude, depth, leadingBefore, leadingAfter }: Lettering): void {
    if (this.expands) this.include(box, box.height, altitude + leadingBefore, depth + leadingAfter);
    else this.include(box, box.height, altitude, depth);
  }

  private include(box: Box, height: number, above: number, below: number): void {
    const { reach } = this;
    const counted = this.considersShifts ? height : height - box.shifted;
    reach.above = Math.max(reach.above, above + counted);
    reach.below = Math.max(reach.below, below - counted);
  }

  /** §7.14: the before-edge baseline comes from the other areas, and the after-edge one makes room for these. */
  private alignWithEdges(aligned: readonly EdgeAligned[], mayGrow: boolean): void {
    const line = this.reach;
    const before = line.above;
    const after = aligned.reduce(
      (most, { own }) => (mayGrow ? Math.max(most, own.above + own.below - before) : most),
      line.below,
    );
    for (const { area, own, reach, isAtBefore } of aligned) {
      const lowered = isAtBefore ? own.above - before : after - own.below;
      area.before += lowered;
      if (!mayGrow) continue;
      line.above = Math.max(line.above, reach.above - lowered);
      line.below = Math.max(line.below, reach.below + lowered);
    }
  }
}
