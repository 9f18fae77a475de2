// The <substitutions> of fop.xconf.
import type { FaceSet, FaceSubstitution } from "../../fonts/library/sources.ts";
import type { Range, Slant } from "../../fonts/typeface.ts";
import type { Section } from "./section.ts";

const WEIGHTS: Readonly<Record<string, string>> = { normal: "400", bold: "700" };

/** NaN unless it is a weight. */
export function weightOf(text: string): number {
  const number = Number(Object.hasOwn(WEIGHTS, text) ? WEIGHTS[text] : text);
  return number >= 1 && number <= 1000 ? number : Number.NaN;
}

export const isSlant = (text: string): text is Slant => ["normal", "italic", "oblique"].includes(text);

const listIn = (side: Section | undefined, name: string): string[] =>
  side
    ?.attribute(name)
    ?.split(/\s*,\s*/)
    .filter(Boolean) ?? [];

/** "bold", or a range such as "700..900". */
function rangeOf(text: string): Range {
  const ends = text
    .toLowerCase()
    .split(/\s*\.\.\s*/, 2)
    .map(weightOf);
  return [Math.min(...ends), Math.max(...ends)];
}

/** What is not said is normal. Null if it names something that is no weight or style. */
function facesOf(side: Section): FaceSet | null {
  const [weights, slants] = ["font-weight", "font-style"].map((name) => {
    const listed = listIn(side, name);
    return listed.length > 0 ? listed.map((text) => text.toLowerCase()) : ["normal"];
  });
  const ranges = weights.map(rangeOf);
  if (ranges.flat().some(Number.isNaN) || !slants.every(isSlant)) return null;
  return { families: listIn(side, "font-family"), weights: ranges, slants };
}

export interface Substitutions {
  fontSubstitutions: Record<string, string>;
  faceSubstitutions: FaceSubstitution[];
}

/** Adds one to those found before it, which outrank it. */
export function readSubstitution(substitution: Section, found: Substitutions): void {
  const sides = ["from", "to"].map((name) => substitution.children(name)[0]);
  const [sources, [target]] = sides.map((side) => listIn(side, "font-family"));
  if (sources.length === 0 || !target) {
    throw substitution.invalid("<substitution> needs a <from> and a <to> with a font-family");
  }
  if (sides.every((side) => !side.attribute("font-weight") && !side.attribute("font-style"))) {
    const added = Object.fromEntries(sources.map((source) => [source, target]));
    found.fontSubstitutions = { ...added, ...found.fontSubstitutions };
    return;
  }
  const [from, to] = sides.map(facesOf);
  if (from && to) found.faceSubstitutions.push({ from, to });
  else
    substitution.ignore(
      'a <substitution> is left out: weights are like "bold" or "700..900", and styles like "italic"',
    );
}
