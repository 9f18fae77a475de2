// One axf:ruby-base with the axf:ruby-text that follows it.
import { Glyph } from "../../../assembly/records/glyph.ts";
import { AreaType, type InlineArea, type TextArea } from "../../area/areas.ts";
import type { Style } from "../../fo/style/style.ts";
import { effectsOf, frameOf } from "../traits.ts";
import { ideographOverhang } from "./baselines.ts";
import { rubyTextOf } from "./collect.ts";
import { letteringOf } from "./lettering.ts";
import { inlineAround, setChildren } from "./nested.ts";
import { InlineObject, type Setting } from "./object.ts";
import type { InlineBox } from "./parts.ts";

const EAST_ASIAN = /^[\u2e80-\u9fff\uf900-\ufaff\ud840-\ud888\udc00-\udfff]+$/;

function clusterCount({ glyphs }: TextArea): number {
  let count = 0;
  for (let word = Glyph.Cluster; word < glyphs.length; word += Glyph.Words) {
    if (count === 0 || glyphs[word] !== glyphs[word - Glyph.Words]) count++;
  }
  return count;
}

/** Widens the shorter half to `size`. East Asian text is spread out, with half a gap at either end. */
function widen(area: InlineArea, size: number, align: Style["rubyAlign"]): void {
  const slack = size - area.inlineSize;
  const runs = area.children.filter((child) => child.type === AreaType.Text);
  const isEastAsian = runs.every((run) => EAST_ASIAN.test(run.text.slice(run.textStart, run.textEnd)));
  const spreads =
    runs.length === area.children.length && (align === "auto" ? isEastAsian : align.startsWith("distribute"));
  const clusters = spreads ? runs.reduce((sum, run) => sum + clusterCount(run), 0) : 0;
  const gaps = align === "distribute-letter" ? clusters - 1 : clusters;
  const gap = gaps > 0 ? slack / gaps : 0;
  let shift = align === "start" ? 0 : align === "end" ? slack : (slack - gap * (clusters - 1)) / 2;
  for (const child of area.children) {
    child.start += Math.round(shift);
    if (child.type !== AreaType.Text || gap === 0) continue;
    const count = clusterCount(child);
    child.letterSpacing += gap;
    child.inlineSize += Math.round(gap * (count - 1));
    shift += gap * count;
  }
  area.inlineSize = size;
}

export function rubyObject(setting: Setting, box: InlineBox): InlineObject {
  const { layout, measure } = setting;
  const { node, style, lettering } = box;
  const base = setChildren(setting, node, style);
  const area = inlineAround(base.area, node, lettering);
  area.frame = box.frame;
  area.effects = effectsOf(node, measure.inlineSize);
  const source = rubyTextOf(layout, node);
  if (!source) return new InlineObject(box, area.inlineSize, lettering, () => area).carry(base);
  const text = setChildren(setting, source, source.style);
  const noteLettering = letteringOf(layout, source.style, source);
  const note = inlineAround(text.area, source, noteLettering);
  note.frame = frameOf(layout, source, measure.inlineSize);
  const size = Math.max(area.inlineSize, note.inlineSize);
  widen(area, size, style.rubyAlign);
  widen(note, size, style.rubyAlign);
  const isBefore = source.style.rubyPosition === "before";
  const gap =
    style.rubyOffset +
    ideographOverhang(style, lettering, isBefore ? "before" : "after") +
    ideographOverhang(source.style, noteLettering, isBefore ? "after" : "before");
  const object = new InlineObject(box, size, lettering, () => area).carry(base).carry(text);
  // Ruby lies in the leading between two lines, and moves them apart only if it does not fit there.
  const extra = Math.max(0, gap + note.blockSize - lettering.leadingBefore - lettering.leadingAfter);
  note.before = isBefore ? 0 - gap - note.blockSize : area.blockSize + gap;
  object[isBefore ? "extraBefore" : "extraAfter"] = extra;
  area.parts.push(note);
  return object;
}
