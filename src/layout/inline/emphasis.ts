// Emphasis marks (axf:text-emphasis-style).
import { Glyph } from "../../../assembly/records/glyph.ts";
import { LeaderArea, type TextArea } from "../../area/areas.ts";
import { derived, type Style } from "../../fo/style/style.ts";
import type { Layout } from "../context.ts";
import { emphasisClearance, isVertical } from "./baselines.ts";
import { letteringOf } from "./lettering.ts";
import type { TextPart } from "./parts.ts";
import { glyphPositions } from "./positions.ts";

/** Filled, then open. */
const SHAPES: Record<string, string> = {
  dot: "•◦",
  circle: "●○",
  "double-circle": "◉◎",
  triangle: "▲△",
  sesame: "﹅﹆",
};
const isUnmarked = (text: string): boolean => /^[\p{Z}\p{P}\p{C}]/u.test(text);

const markStyle = derived(
  (style): Style => ({
    ...style,
    derived: [],
    color: style.textEmphasisColor ?? style.color,
    fontSize: style.fontSize >> 1,
    textAltitude: "use-font-metrics",
    textDepth: "use-font-metrics",
    textDecoration: null,
  }),
);

function markOf(style: Style): string {
  const words = (style.textEmphasisStyle ?? "").split(" ");
  if (!/^[a-z]{2}/.test(words[0])) return words[0];
  const shape = words.find((word) => word in SHAPES) ?? (isVertical(style) ? "sesame" : "circle");
  return SHAPES[shape][words.includes("open") ? 1 : 0];
}

/** A mark for each letter of a placed text area. Like a leader's dots, they are a pattern and not part of the text. */
export function emphasisMarks(layout: Layout, { lettering: text, node }: TextPart, run: TextArea): LeaderArea[] {
  const { style } = text;
  const lettering = letteringOf(layout, markStyle(style), node);
  const sign = lettering.sign(layout, markOf(style), node, isVertical(style) ? 270 : 0);
  const blockSize = lettering.altitude + lettering.depth;
  const distance = emphasisClearance(style, text) + ((lettering.style.fontSize - blockSize) >> 1);
  const scale = run.paint.font.size / run.paint.font.face.unitsPerEm;
  const marks: LeaderArea[] = [];
  let previous = -1;
  for (const [word, left] of glyphPositions(run)) {
    const cluster = run.glyphs[word + Glyph.Cluster];
    const advance = run.glyphs[word + Glyph.Advance] * scale;
    if (advance === 0 || cluster === previous || isUnmarked(run.text.slice(cluster, cluster + 2))) continue;
    previous = cluster;
    const centre = style.writingMode[0] === "r" ? run.inlineSize - left - advance / 2 : left + advance / 2;
    const mark = new LeaderArea(node);
    mark.start = run.start + Math.round(centre - sign.size / 2);
    mark.before =
      run.before + (style.textEmphasisPosition === "before" ? -distance - blockSize : run.blockSize + distance);
    mark.inlineSize = mark.period = sign.size;
    mark.blockSize = blockSize;
    mark.repeats = 1;
    mark.children = [lettering.signArea(sign)];
    marks.push(mark);
  }
  return marks;
}
