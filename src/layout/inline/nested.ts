// Inline content inside an object: a leader's pattern, a page number, the two halves of ruby.
import { InlineArea, type LineArea } from "../../area/areas.ts";
import type { FoNode } from "../../fo/node.ts";
import type { Style } from "../../fo/style/style.ts";
import { Collector } from "./collect.ts";
import type { Lettering } from "./lettering.ts";
import type { Line } from "./line.ts";
import type { Setting } from "./object.ts";

/** Sets the children of `node` on one line. */
export function setChildren(setting: Setting, node: FoNode, style: Style): Line {
  const collector = new Collector(setting.layout, node, style);
  collector.insert(node, style);
  return setting.unbroken(setting, collector.unbroken());
}

/** An inline area that takes over the children of a line. */
export function inlineAround(line: LineArea, node: FoNode, { altitude, depth }: Lettering): InlineArea {
  const area = new InlineArea(node, line.parts);
  area.inlineSize = line.inlineSize;
  area.blockSize = altitude + depth;
  for (const part of area.parts) part.before += altitude - line.baseline;
  return area;
}
