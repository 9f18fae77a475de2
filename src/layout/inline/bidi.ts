// Embedding levels (UAX #9, XSL 1.1 §5.8). Loaded only for documents that have right-to-left text.
import createBidi from "bidi-js";
import type { Paragraph } from "./paragraph.ts";
import type { InlineBox } from "./parts.ts";

const algorithm = createBidi();

/** A character of the Basic Multilingual Plane for each class that those beyond it have. */
const STAND_INS: Record<string, string> = { R: "\u05d0", AL: "\u0627", AN: "\u0660", EN: "0", ET: "#", ON: "*" };
const INVISIBLE: Record<string, string> = { NSM: "\u0300", BN: "\u200b" };

/** One level for each UTF-16 unit. */
export function resolveLevels(text: string, base: number): Uint8Array {
  // bidi-js takes a surrogate pair for two letters.
  const units = text.replace(/[\u{10000}-\u{10ffff}]/gu, (character) => {
    const type = algorithm.getBidiCharTypeName(character);
    return (STAND_INS[type] ?? INVISIBLE[type] ?? "a").repeat(2);
  });
  return algorithm.getEmbeddingLevels(units, base === 1 ? "rtl" : "ltr").levels;
}

const POP = "\u202c";

function controlOf({ style }: InlineBox): string {
  if (style.unicodeBidi === "embed") return style.direction === "rtl" ? "\u202b" : "\u202a";
  return style.direction === "rtl" ? "\u202e" : "\u202d";
}

/** Each fo:bidi-override counts as the control characters that have its meaning. */
export function levelsOf(paragraph: Paragraph, base: number): Uint8Array {
  const text = paragraph.text();
  const positions: number[] = [];
  /** The ends of the overrides that are open. */
  const open: number[] = [];
  let marked = "";
  const insert = (position: number, control: string): void => {
    marked += text.slice(positions.at(-1) ?? 0, position) + control;
    positions.push(position);
  };
  const closeUpTo = (position: number): void => {
    while (open.length > 0 && open[open.length - 1] <= position) insert(open.pop() as number, POP);
  };
  for (const box of paragraph.extras.hasOverrides ? paragraph.boxes() : []) {
    const [start, end] = [paragraph.startOf(box), paragraph.endOf(box)];
    if (box.node.kind !== "bidi-override" || box.style.unicodeBidi === "normal" || start === end) continue;
    closeUpTo(start);
    insert(start, controlOf(box));
    open.push(end);
  }
  closeUpTo(text.length);
  // A preserved linefeed ends a line, not the range of text that the algorithm works on.
  const levels = resolveLevels((marked + text.slice(positions.at(-1) ?? 0)).replaceAll("\n", "\t"), base);
  const controls = new Set(positions.map((position, count) => position + count));
  return controls.size === 0 ? levels : levels.filter((_, index) => !controls.has(index));
}
