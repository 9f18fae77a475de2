// Font programs to embed in place of the standard 14. This module is loaded on demand.
import { BUNDLED_FAMILY, genericOf } from "./aliases.ts";
import { readCharacterMap } from "./cmap.ts";
import type { Face } from "./face.ts";
import type { Loading } from "./loading.ts";
import { bytesOf, readTables, requireTable, viewOf } from "./sfnt.ts";

/**
 * The `subset` of a standard face. `codes` maps characters to the face's codes. `symbolGlyphs` maps codes to glyphs for
 * Symbol and ZapfDingbats, whose stand-ins are small and are embedded whole.
 */
export async function loadStandIn(
  face: Face,
  codes: ReadonlyMap<number, number>,
  symbolGlyphs: Uint16Array,
  loading: Loading,
): Promise<Face["subset"]> {
  const genre = genericOf(face.family);
  if (!genre) {
    const program = await loading.host.asset(`fonts/${face.family}.cff`);
    return (wanted) => ({ format: "cff", program, selectors: Uint16Array.from(wanted, (code) => symbolGlyphs[code]) });
  }
  const style = (face.postScriptName.includes("Bold") ? "Bold" : "") + (face.italicAngle ? "Italic" : "") || "Regular";
  const tables = new Map(readTables(await loading.host.asset(`fonts/${BUNDLED_FAMILY[genre]}-${style}.ttf`)));
  const glyphOf = readCharacterMap(requireTable(tables, "cmap"));
  const glyphs = new Uint16Array(face.advances.length);
  for (const [character, code] of codes) glyphs[code] ||= glyphOf(character);

  // A few signs, such as ± and µ, have other widths than Adobe's, and PDF/A demands that the program agree.
  const metrics = viewOf(bytesOf(requireTable(tables, "hmtx")).slice());
  const scale = requireTable(tables, "head").getUint16(18) / face.unitsPerEm;
  const metricsCount = requireTable(tables, "hhea").getUint16(34);
  glyphs.forEach((glyph, code) => {
    if (glyph > 0 && glyph < metricsCount) metrics.setUint16(4 * glyph, Math.round(face.advances[code] * scale));
  });
  tables.set("hmtx", metrics);

  const source = { tables, variations: [], glyphCount: requireTable(tables, "maxp").getUint16(4) };
  const subsetter = await loading.subsetter();
  return (wanted) =>
    subsetter.subset(
      source,
      wanted.map((code) => glyphs[code]),
    );
}
