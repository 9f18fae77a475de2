// Formats a document, and keeps its area tree instead of rendering it.

import type { Area, PageArea } from "../../src/area/areas.ts";
import { type Departures, departuresWith, NO_DEPARTURES } from "../../src/base/departures.ts";
import { type Diagnostic, Diagnostics } from "../../src/base/diagnostics.ts";
import { Pending } from "../../src/base/pending.ts";
import { DEFAULT_SETTINGS } from "../../src/base/settings.ts";
import { parseTree } from "../../src/fo/parse.ts";
import { type Engine, startEngine } from "../../src/formatter/engine.ts";
import { parsedSource } from "../../src/formatter/fo-source.ts";
import { Graphics } from "../../src/graphics/graphics.ts";
import { Paginator } from "../../src/layout/page/paginate.ts";
import { nodeHost } from "../../src/node/host.ts";
import { NodeResources } from "../../src/node/resources.ts";
import { openInput } from "../../src/xml/input.ts";

export interface Outcome {
  readonly pages: PageArea[];
  readonly diagnostics: Diagnostic[];
}

export const ALL_DEPARTURES = departuresWith(true);

/** One for each object, for good. */
const engines = new Map<Departures, Promise<Engine>>();

async function retry<T>(attempt: () => T): Promise<T> {
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof Pending)) throw error;
      await error.ready;
    }
  }
}

/** Once a page is rendered, layout may move its lines to another. */
function copy<T extends Area>(area: T): T {
  return "children" in area ? { ...area, children: area.children.map(copy) } : area;
}

export async function layOut(xml: string, mostPages = 1000, departures = NO_DEPARTURES): Promise<Outcome> {
  const fonts = { sources: [], systemFonts: false, substitutions: {} };
  const shared = engines.get(departures) ?? startEngine(nodeHost, { ...DEFAULT_SETTINGS, departures }, fonts);
  engines.set(departures, shared);
  const engine = await shared;
  const diagnostics = new Diagnostics(false);
  const input = openInput(xml);
  const pages: PageArea[] = [];
  const page = (area: PageArea) => void pages.push({ ...area, children: area.children.map(copy) });
  const graphics = new Graphics(engine.graphics, new NodeResources(undefined), diagnostics);
  const tree = await retry(() =>
    parseTree(
      parsedSource(input, { limits: DEFAULT_SETTINGS.limits, diagnostics, url: "", external: null }).open,
      engine.styles,
      diagnostics,
      DEFAULT_SETTINGS,
    ),
  );
  const paginator = await retry(() => new Paginator(engine.tools, tree, graphics, diagnostics, { page, settle() {} }));
  while (await retry(() => paginator.step())) {
    input.settle();
    if (pages.length > mostPages) throw new Error("pagination does not end");
  }
  return { pages, diagnostics: diagnostics.list };
}
