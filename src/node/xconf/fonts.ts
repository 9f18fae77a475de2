// The <fonts> sections of fop.xconf.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { FontAlias, FontLocation } from "../../formatter/interface.ts";
import { FONT_FILE_NAME, locate, statOrNull } from "../files.ts";
import type { Section } from "./section.ts";
import { isSlant, readSubstitution, type Substitutions, weightOf } from "./substitutions.ts";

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

/** Where a reference leads from the first of `bases` that has such a file or folder, or else from the first. */
export function placeIn(section: Section, reference: string, bases: readonly URL[]): string | URL {
  const places = bases.map((base) => locate(urlIn(section, reference, base)));
  return places.find((place) => typeof place === "string" && statOrNull(place)) ?? places[0];
}

function aliasOf(triplet: Section): Omit<FontAlias, "source"> {
  const [family, style = "normal", weight = "normal"] = ["name", "style", "weight"].map((name) =>
    triplet.attribute(name),
  );
  const number = weightOf(weight);
  if (!family) throw triplet.invalid("<font-triplet> needs a name");
  if (!isSlant(style)) {
    throw triplet.invalid(`a font's style is normal, italic or oblique, not "${style}"`);
  }
  if (Number.isNaN(number)) throw triplet.invalid(`a font's weight is normal, bold or a number, not "${weight}"`);
  return { family, style, weight: number };
}

function readFont(font: Section, bases: readonly URL[]): FontAlias[] {
  const reference = font.attribute("embed-url") ?? font.attribute("embed-file");
  const triplets = font.children("font-triplet").map(aliasOf);
  const source = reference ? placeIn(font, reference, bases) : null;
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

export interface ConfiguredFonts extends Substitutions {
  fonts: (FontLocation | FontAlias)[];
  systemFonts?: boolean;
  kernStandardFonts?: boolean;
}

export function readFonts(sections: readonly Section[], bases: readonly URL[]): ConfiguredFonts {
  const found: ConfiguredFonts = { fonts: [], fontSubstitutions: {}, faceSubstitutions: [] };
  const folders: string[] = [];
  for (const part of sections.flatMap((section) => section.children())) {
    if (part.name === "font") found.fonts.push(...readFont(part, bases));
    else if (part.name === "directory") folders.push(...readDirectory(part, bases[0]));
    else if (part.name === "auto-detect") found.systemFonts = true;
    else if (part.name === "base14-kerning") found.kernStandardFonts = part.boolean();
    else if (part.name === "substitutions") {
      for (const substitution of part.children("substitution")) readSubstitution(substitution, found);
    } else part.ignore();
  }
  // A font that is named outranks one that is found.
  found.fonts.push(...folders);
  return found;
}
