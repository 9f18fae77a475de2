// Puts the bundled fonts in dist/fonts.
import { copyFileSync, existsSync, mkdirSync } from "node:fs";

const FAMILIES = ["Arimo", "Tinos", "Cousine"];
const STYLES = { Regular: "400Regular", Italic: "400Regular_Italic", Bold: "700Bold", BoldItalic: "700Bold_Italic" };

export const FONT_PACKAGES = FAMILIES.map((family) => `@expo-google-fonts/${family.toLowerCase()}`);

/** Bare CFF tables, despite their names. */
export const SYMBOL_FILES = {
  Symbol: "node_modules/pdfjs-dist/standard_fonts/FoxitSymbol.pfb",
  ZapfDingbats: "node_modules/pdfjs-dist/standard_fonts/FoxitDingbats.pfb",
};

export function buildFonts() {
  mkdirSync("dist/fonts", { recursive: true });
  for (const [name, file] of Object.entries(SYMBOL_FILES)) copyFileSync(file, `dist/fonts/${name}.cff`);
  copyFileSync("node_modules/pdfjs-dist/standard_fonts/LICENSE_FOXIT", "dist/fonts/LICENSE-Symbol-ZapfDingbats.txt");
  for (const [index, family] of FAMILIES.entries()) {
    for (const [style, folder] of Object.entries(STYLES)) {
      const target = `dist/fonts/${family}-${style}.ttf`;
      if (!existsSync(target))
        copyFileSync(`node_modules/${FONT_PACKAGES[index]}/${folder}/${family}_${folder}.ttf`, target);
    }
  }
}
