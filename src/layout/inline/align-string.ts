// Alignment on a string (XSL 1.1 §7.16.9).
import { Glyph, GlyphFlag } from "../../../assembly/records/glyph.ts";
import { type Area, AreaType, type TextArea } from "../../area/areas.ts";

function positionInText(area: TextArea, offset: number): number {
  const { glyphs, paint } = area;
  const scale = paint.font.size / paint.font.face.unitsPerEm;
  let position = 0;
  for (let word = area.glyphStart; word < area.glyphEnd; word += Glyph.Words) {
    const cluster = glyphs[word + Glyph.Cluster];
    if (area.rightToLeft ? cluster < offset : cluster >= offset) break;
    position += glyphs[word + Glyph.Advance] * scale;
    if (glyphs[word + Glyph.Id] & GlyphFlag.WordSpace) position += area.wordSpacing;
    if (glyphs[word + Glyph.Words + Glyph.Cluster] !== cluster) position += area.letterSpacing;
  }
  return Math.round(position);
}

/** Where the character at `offset` of `text` begins among the areas, or null if they do not show it. */
export function positionOf(areas: readonly Area[], text: string, offset: number, isMirrored: boolean): number | null {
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
