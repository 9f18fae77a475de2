// Page numbers and citations (XSL 1.1 §6.6.10 to §6.6.15).
import { InlineArea } from "../../area/areas.ts";
import { effectsOf } from "../traits.ts";
import { Collector } from "./collect.ts";
import type { Box } from "./content.ts";
import { type InlineObject, rigidObject, type Setting } from "./object.ts";

/** A citation keeps room for this until its page is known. */
const PLACEHOLDER = "999";
const UNRESOLVED = "?";

/** Adds the text of a page number or citation, if that is known. */
function addText({ layout }: Setting, collector: Collector, { node, style }: Box): boolean {
  if (node.kind === "scaling-value-citation") {
    const scale = layout.citations.scale(node);
    if (scale === null) return false;
    collector.builder.text(node, String(Math.round(scale * style.intrinsicScaleValue * 100)), style);
    return true;
  }
  const folio = node.kind === "page-number" ? layout.folio : layout.citations.folio(node);
  if (folio) collector.folio(folio, node, style);
  return folio !== null;
}

/** With `isFinal`, what is not known now never will be. */
export function citationObject(setting: Setting, box: Box, isFinal: boolean): InlineObject {
  const { node, style, lettering } = box;
  const collector = new Collector(setting.layout, node, style);
  const isKnown = addText(setting, collector, box);
  if (!isKnown) collector.builder.text(node, isFinal ? UNRESOLVED : PLACEHOLDER, style);
  const line = setting.unbroken(setting, collector.builder.finish());
  const area = new InlineArea(node);
  area.inlineSize = line.inlineSize;
  area.blockSize = lettering.altitude + lettering.depth;
  area.frame = box.frame;
  area.effects = effectsOf(node, setting.measure.inlineSize);
  area.children = line.children;
  for (const child of area.children) child.before += lettering.altitude - line.baseline;
  const object = rigidObject(line.inlineSize, lettering, lettering.altitude, () => area);
  return { ...object, adjustBase: style.lineHeight.optimum, awaits: isKnown || isFinal ? null : node };
}
