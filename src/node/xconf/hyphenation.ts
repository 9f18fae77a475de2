// <hyphenation-base> and <hyphenation-pattern> in fop.xconf.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { FormatError } from "../../base/diagnostics.ts";
import type { HyphenationSource } from "../../formatter/interface.ts";
import { reason, statOrNull } from "../files.ts";
import { placeIn } from "./fonts.ts";
import type { Section } from "./section.ts";

function folderOf(section: Section, bases: readonly URL[]): string | null {
  try {
    const folder = placeIn(section, section.text.replace(/[\\/]?$/, "/").replace(/^\/$/, "./"), bases);
    if (typeof folder !== "string") throw new Error("it is not a local folder");
    const names = readdirSync(folder);
    const compiled = names.filter((name) => name.endsWith(".hyp") && !names.includes(name.replace(/hyp$/, "xml")));
    if (compiled.length > 0)
      section.ignore(`compiled patterns, such as ${compiled[0]}, are not read: put their XML there`);
    return folder;
  } catch (error) {
    const why = error instanceof FormatError ? "it is not a valid URL" : reason(error);
    section.ignore(`cannot read the <hyphenation-base> "${section.text}": ${why}`);
    return null;
  }
}

/** A file's name, without its ending, for a language. */
function readNamed(pattern: Section, folder: string | null): HyphenationSource[] {
  const language = [pattern.attribute("lang"), pattern.attribute("country")].filter(Boolean).join("-");
  const source = folder && join(folder, `${pattern.text}.xml`);
  if (!/^[a-z]{2,3}(?:-[a-z]{2})?$/i.test(language)) pattern.ignore('<hyphenation-pattern> needs a lang such as "de"');
  else if (source && statOrNull(source)) return [{ source, language }];
  else pattern.ignore(`there is no "${pattern.text}.xml" in a <hyphenation-base>`);
  return [];
}

export function readHyphenation(root: Section, bases: readonly URL[]): { hyphenation?: HyphenationSource[] } {
  const [base] = root.children("hyphenation-base");
  const folder = base ? folderOf(base, bases) : null;
  const named = root.children("hyphenation-pattern").flatMap((pattern) => readNamed(pattern, folder));
  return folder ? { hyphenation: [...named, folder] } : {};
}
