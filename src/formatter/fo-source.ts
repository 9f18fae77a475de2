import type { Diagnostic, Diagnostics, Place } from "../base/diagnostics.ts";
import type { Limits } from "../base/settings.ts";
import type { OpenEvents } from "../fo/parse.ts";
import { type Input, openInput } from "../xml/input.ts";
import { type ReadOptions, readXml } from "../xml/reader.ts";

/** Where a document's formatting objects come from: parsed FO, or a stylesheet. */
export interface FoSource {
  /** What progress is measured in. */
  readonly input: Input;
  readonly open: OpenEvents;
  /** A page is finished. */
  settle(): void;
  /** The places that a stylesheet gives to objects are in a code of its own. These two spell them out. */
  locate(diagnostic: Diagnostic): Diagnostic;
  placeOf(place: Place): Place;
}

export function parsedSource(input: Input, options: Omit<ReadOptions, "expects">): FoSource {
  return {
    input,
    open: (sink, tags) => readXml(input, sink, tags, { ...options, expects: "fo" }),
    settle: () => input.settle(),
    locate: (diagnostic) => diagnostic,
    placeOf: (place) => place,
  };
}

export const textSource = (fo: string, limits: Limits, diagnostics: Diagnostics): FoSource =>
  parsedSource(openInput(fo), { limits, diagnostics, url: "", external: null });
