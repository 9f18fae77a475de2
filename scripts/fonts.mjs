// Puts the bundled fonts in dist/fonts.
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const FAMILIES = ["Arimo", "Tinos", "Cousine"];
const STYLES = { Regular: "400Regular", Italic: "400Regular_Italic", Bold: "700Bold", BoldItalic: "700Bold_Italic" };

export const FONT_PACKAGES = FAMILIES.map((family) => `@expo-google-fonts/${family.toLowerCase()}`);

/** Bare CFF tables, despite their names. */
export const SYMBOL_FILES = {
  Symbol: "node_modules/pdfjs-dist/standard_fonts/FoxitSymbol.pfb",
  ZapfDingbats: "node_modules/pdfjs-dist/standard_fonts/FoxitDingbats.pfb",
};

const MEMORY_MODE_WRITABLE = 2;
const NO_HINTING = 1;
const GLYPH_NAMES = 0x80;

/** The same font without its hints and glyph names, which are a third of its bytes and which PDF does not need. */
function slimmed(bytes) {
  const module = new WebAssembly.Module(readFileSync("node_modules/harfbuzzjs/dist/harfbuzz-subset.wasm"));
  const c = new WebAssembly.Instance(module).exports;
  c._initialize();
  const address = c.malloc(bytes.length);
  new Uint8Array(c.memory.buffer).set(bytes, address);
  const face = c.hb_face_create(c.hb_blob_create(address, bytes.length, MEMORY_MODE_WRITABLE, 0, 0), 0);
  const input = c.hb_subset_input_create_or_fail();
  c.hb_subset_input_keep_everything(input);
  c.hb_subset_input_set_flags(input, (c.hb_subset_input_get_flags(input) | NO_HINTING) & ~GLYPH_NAMES);
  const blob = c.hb_face_reference_blob(c.hb_subset_or_fail(face, input));
  return new Uint8Array(c.memory.buffer, c.hb_blob_get_data(blob, 0), c.hb_blob_get_length(blob));
}

export function buildFonts() {
  mkdirSync("dist/fonts", { recursive: true });
  for (const [name, file] of Object.entries(SYMBOL_FILES)) copyFileSync(file, `dist/fonts/${name}.cff`);
  copyFileSync("node_modules/pdfjs-dist/standard_fonts/LICENSE_FOXIT", "dist/fonts/LICENSE-Symbol-ZapfDingbats.txt");
  for (const [index, family] of FAMILIES.entries()) {
    for (const [style, folder] of Object.entries(STYLES)) {
      const target = `dist/fonts/${family}-${style}.ttf`;
      const source = `node_modules/${FONT_PACKAGES[index]}/${folder}/${family}_${folder}.ttf`;
      if (!existsSync(target)) writeFileSync(target, slimmed(readFileSync(source)));
    }
  }
}
