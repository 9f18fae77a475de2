import { Diagnostics, fatal } from "../base/diagnostics.ts";
import type { Limits } from "../base/settings.ts";
import { ElementBuilder, type XmlElement } from "./element.ts";
import { type Chunk, openInput } from "./input.ts";
import { readXml } from "./reader.ts";
import type { XmlSink } from "./sink.ts";
import { TagCache } from "./tags.ts";

/** The root element of a whole document that is not FO: a drawing, a formula or a configuration. */
export function parseElement(source: Chunk, limits: Limits, expects: "fo" | "xml" = "fo"): XmlElement {
  const builder = new ElementBuilder();
  let root: XmlElement | null = null;
  const sink: XmlSink<never> = {
    start: (tag, line, column) => builder.start(tag, line, column),
    text: (text) => builder.text(text),
    end: () => {
      root = builder.end();
    },
  };
  const diagnostics = new Diagnostics(false);
  const reader = readXml(openInput(source), sink, new TagCache(), {
    limits,
    diagnostics,
    url: "",
    external: null,
    expects,
  });
  while (reader.advance());
  if (!root) throw fatal("malformed-xml", "the XML has no element", { line: 1, column: 1 });
  return root;
}
