// Page numbers and citations (XSL 1.1 §6.6.10 to §6.6.15).
import type { Citations } from "../context.ts";
import { formatPageNumber } from "../page/numbering.ts";
import { effectsOf } from "../traits.ts";
import { Collector } from "./collect.ts";
import { inlineAround } from "./nested.ts";
import { InlineObject, type Setting } from "./object.ts";
import type { InlineBox } from "./parts.ts";

/** A citation keeps room for this until its page is known, unless there is a forecast. */
const PLACEHOLDER = "999";
const UNRESOLVED = "?";

/** Adds the text of a page number or citation, if that is known. */
function addText(
  setting: Setting,
  collector: Collector,
  { node, style }: InlineBox,
  citations: Pick<Citations, "folio" | "scale">,
): boolean {
  if (node.kind === "scaling-value-citation") {
    const scale = citations.scale(node);
    if (scale === null) return false;
    collector.builder.text(node, formatPageNumber(Math.round(scale * style.intrinsicScaleValue * 100), style), style);
    return true;
  }
  const folio = node.kind === "page-number" ? setting.layout.folio : citations.folio(node);
  if (folio) collector.folio(folio, node, style);
  return folio !== null;
}

export function citationObject(setting: Setting, box: InlineBox): InlineObject {
  const { node, style, lettering } = box;
  const collector = new Collector(setting.layout, node, style);
  const { citations } = setting.layout;
  const { forecast } = citations;
  const isKnown = addText(setting, collector, box, citations);
  const isForecast = !isKnown && !setting.isFinal && forecast !== null && addText(setting, collector, box, forecast);
  if (!isKnown && !isForecast)
    collector.builder.text(node, setting.isFinal || forecast ? UNRESOLVED : PLACEHOLDER, style);
  const line = setting.unbroken(setting, collector.unbroken());
  const area = inlineAround(line.area, node, lettering);
  area.frame = box.frame;
  area.effects = effectsOf(node, setting.measure.inlineSize);
  const object = new InlineObject(box, area.inlineSize, lettering, () => area);
  if (!isKnown && !setting.isFinal) object.awaits = [node];
  return object.carry(line);
}
