// Font programs to embed in place of the standard 14. This module is loaded on demand.

import type { Host } from "../../base/host.ts";
import type { Face } from "../face.ts";
import { BUNDLED_FAMILY, genericOf } from "../library/aliases.ts";
import { TrueTypeOutlines } from "../subset/truetype.ts";
import { readCharacterMap } from "../tables/cmap.ts";
import { readAdvances } from "../tables/metrics.ts";
import { readTables, requireTable } from "../tables/sfnt.ts";

/**
 * The `subset` of a standard face. `codes` maps characters to the face's codes. `symbolGlyphs` maps codes to glyphs for
 * Symbol and ZapfDingbats, whose stand-ins are small and are embedded whole.
 */
export async function loadStandIn(
  face: Face,
  codes: ReadonlyMap<number, number>,
  symbolGlyphs: Uint16Array,
  host: Host,
): Promise<Face["subset"]> {
  const genre = genericOf(face.family);
  if (!genre) {
    const program = await host.asset(`fonts/${face.family}.cff`);
    return (wanted) => ({
      format: "cff",
      program,
      selectors: Uint16Array.from(wanted, (code) => symbolGlyphs[code]),
      lost: 0,
    });
  }
  const style = (face.postScriptName.includes("Bold") ? "Bold" : "") + (face.italicAngle ? "Italic" : "") || "Regular";
  const tables = readTables(await host.asset(`fonts/${BUNDLED_FAMILY[genre]}-${style}.ttf`));
  const glyphOf = readCharacterMap(requireTable(tables, "cmap"));
  const glyphs = new Uint16Array(face.advances.length);
  for (const [character, code] of codes) glyphs[code] ||= glyphOf(character);

  // A few signs, such as ± and µ, have other widths than Adobe's, and PDF/A demands that the program agree.
  const advances = readAdvances(tables);
  const scale = requireTable(tables, "head").getUint16(18) / face.unitsPerEm;
  glyphs.forEach((glyph, code) => {
    if (glyph > 0) advances[glyph] = Math.round(face.advances[code] * scale);
  });
  const outlines = new TrueTypeOutlines(tables, advances.length);
  return (wanted) =>
    outlines.subset(
      wanted.map((code) => glyphs[code]),
      advances,
    );
}
