// The <fonts> sections of fop.xconf.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { FontAlias, FontLocation } from "../../formatter/interface.ts";
import { FONT_FILE_NAME, locate, statOrNull } from "../files.ts";
import type { Section } from "./section.ts";

const WEIGHTS: Readonly<Record<string, string>> = { normal: "400", bold: "700" };

/** FOP reads "file:fonts/a.ttf" as relative, and a Windows path as a path. */
export function urlIn(section: Section, reference: string, base: URL): URL {
  try {
    const url = new URL(/^[a-z]:[\\/]/i.test(reference) ? `file:///${reference}` : reference, base);
    locate(url);
    return url;
  } catch {
    throw section.invalid(`"${reference}" is not a valid URL`);
  }
}

function aliasOf(triplet: Section): Omit<FontAlias, "source"> {
  const [family, style = "normal", weight = "normal"] = ["name", "style", "weight"].map((name) =>
    triplet.attribute(name),
  );
  const number = Number(Object.hasOwn(WEIGHTS, weight) ? WEIGHTS[weight] : weight);
  if (!family) throw triplet.invalid("<font-triplet> needs a name");
  if (style !== "normal" && style !== "italic" && style !== "oblique") {
    throw triplet.invalid(`a font's style is normal, italic or oblique, not "${style}"`);
  }
  if (!(number >= 1 && number <= 1000))
    throw triplet.invalid(`a font's weight is normal, bold or a number, not "${weight}"`);
  return { family, style, weight: number };
}

function readFont(font: Section, base: URL): FontAlias[] {
  const reference = font.attribute("embed-url") ?? font.attribute("embed-file");
  const triplets = font.children("font-triplet").map(aliasOf);
  const source = reference ? locate(urlIn(font, reference, base)) : null;
  if (source === null || (typeof source === "string" ? !statOrNull(source)?.isFile() : !/^https?:/.test(source.href))) {
    font.ignore(source === null ? "a <font> without an embed-url is left out" : `there is no font file "${source}"`);
    return [];
  }
  for (const feature of ["kerning", "advanced"]) {
    if (!font.boolean(font.attribute(feature) ?? "yes")) font.ignore(`turning "${feature}" off is not supported`);
  }
  if (/^full$/i.test(font.attribute("embedding-mode") ?? "")) font.ignore("fonts are always embedded as subsets");
  const face = font.attribute("sub-font");
  return triplets.length > 0 ? triplets.map((alias) => ({ source, face, ...alias })) : [{ source, face }];
}

/** FOP takes a relative folder from the current one, though its manual says from the font base. Both are tried. */
function readDirectory(directory: Section, base: URL): string[] {
  const { text } = directory;
  const folders = [resolve(text), locate(urlIn(directory, text.replace(/[%#?]/g, encodeURIComponent), base))];
  const isRecursive = directory.boolean(directory.attribute("recursive") ?? "no");
  for (const folder of folders) {
    try {
      if (typeof folder !== "string") continue;
      const names = readdirSync(folder).filter((name) => FONT_FILE_NAME.test(name));
      return isRecursive ? [folder] : names.sort().map((name) => join(folder, name));
    } catch {
      // It may be the other one.
    }
  }
  directory.ignore(`there is no font folder "${text}"`);
  return [];
}

function readSubstitution(substitution: Section): [from: string, to: string][] {
  const [[from], [to]] = [substitution.children("from"), substitution.children("to")];
  const [sources, targets] = [from, to].map((side) => side?.attribute("font-family")?.split(/\s*,\s*/));
  if (!sources?.[0] || !targets?.[0])
    throw substitution.invalid("<substitution> needs a <from> and a <to> with a font-family");
  if (["font-style", "font-weight"].some((name) => from.attribute(name) !== to.attribute(name))) {
    substitution.ignore("a <substitution> applies to the whole family, whatever its font-style and font-weight");
  }
  return sources.map((source) => [source, targets[0]]);
}

export interface ConfiguredFonts {
  fonts: (FontLocation | FontAlias)[];
  fontSubstitutions: Record<string, string>;
  systemFonts?: boolean;
  kernStandardFonts?: boolean;
}

export function readFonts(sections: readonly Section[], base: URL): ConfiguredFonts {
  const found: ConfiguredFonts = { fonts: [], fontSubstitutions: {} };
  const folders: string[] = [];
  for (const part of sections.flatMap((section) => section.children())) {
    if (part.name === "font") found.fonts.push(...readFont(part, base));
    else if (part.name === "directory") folders.push(...readDirectory(part, base));
    else if (part.name === "auto-detect") found.systemFonts = true;
    else if (part.name === "base14-kerning") found.kernStandardFonts = part.boolean();
    else if (part.name === "substitutions") {
      const pairs = part.children("substitution").flatMap(readSubstitution);
      found.fontSubstitutions = { ...Object.fromEntries(pairs.reverse()), ...found.fontSubstitutions };
    } else part.ignore();
  }
  // A font that is named outranks one that is found.
  found.fonts.push(...folders);
  return found;
}
