// Finds characters again among finished areas.
import { Glyph, GlyphFlag } from "../../../assembly/records/glyph.ts";
import { type Area, AreaType, type TextArea } from "../../area/areas.ts";
import { baseLevelOf } from "./baselines.ts";
import type { Line } from "./line.ts";
import type { Paragraph } from "./paragraph.ts";

/** Each glyph's first word, and its distance from the left end of the area. */
export function* glyphPositions(area: TextArea): Generator<[word: number, left: number]> {
  const { glyphs, paint } = area;
  const scale = paint.font.size / paint.font.face.unitsPerEm;
  let left = 0;
  for (let word = 0; word < area.glyphs.length; word += Glyph.Words) {
    yield [word, left];
    left += glyphs[word + Glyph.Advance] * scale;
    if (glyphs[word + Glyph.Id] & GlyphFlag.WordSpace) left += area.wordSpacing;
    if (glyphs[word + Glyph.Words + Glyph.Cluster] !== glyphs[word + Glyph.Cluster]) left += area.letterSpacing;
  }
}

function positionInText(area: TextArea, offset: number): number {
  for (const [word, left] of glyphPositions(area)) {
    const cluster = area.glyphs[word + Glyph.Cluster];
    if (area.rightToLeft ? cluster < offset : cluster >= offset) return Math.round(left);
  }
  return area.inlineSize;
}

/** Where the character at `offset` of `text` begins among the areas, or null if they do not show it. */
function positionOf(areas: readonly Area[], text: string, offset: number, isMirrored: boolean): number | null {
  for (const area of areas) {
    if (area.type === AreaType.Inline) {
      const inside = positionOf(area.children, text, offset, isMirrored);
      if (inside !== null) return area.start + inside;
    } else if (area.type === AreaType.Text && area.text === text && area.textStart <= offset && offset < area.textEnd) {
      const fromLeft = positionInText(area, offset);
      return area.start + (isMirrored ? area.inlineSize - fromLeft : fromLeft);
    }
  }
  return null;
}

/** Where the string begins in a line at its natural size. A line without it counts as having it at the end. */
export function stringPosition(paragraph: Paragraph, { area, offset, nextOffset }: Line, string: string): number {
  const text = paragraph.text();
  const index = text.slice(offset, nextOffset).indexOf(string);
  const isMirrored = baseLevelOf(paragraph.root.style) === 1;
  return (index < 0 ? null : positionOf(area.children, text, offset + index, isMirrored)) ?? area.inlineSize;
}
