// How one page of two files differs.
import type { Glyph } from "./glyphs.ts";
import { boxOf, differingMarks, type MarkBox } from "./marks.ts";
import type { Page, Picture } from "./pdf.ts";
import { beginsWord, runsOf, standAlone, textOf, unmatchedGlyphs } from "./text.ts";

export const SIDES = ["A", "B"] as const;

const PIXELS_A_POINT = 2;
const MOST_PIXELS = 16e6;
const EXCERPT_GLYPHS = 40;

export interface PageDifference {
  /** In words. */
  readonly summary: string;
  /** A file that is shorter has null. */
  readonly pages: readonly (Page | null)[];
  /** Where they differ. */
  readonly boxes: readonly MarkBox[];
  pictures(): Promise<(Picture | null)[]>;
}

const rounded = (points: number): number => Math.round(10 * points) / 10;
const placeOf = ({ x, y }: Pick<MarkBox, "x" | "y">): string => `at ${rounded(x)}, ${rounded(y)}`;

/** The topmost of the `glyphs`, from the start of its word. */
function firstText(page: Page | null, glyphs: ReadonlySet<Glyph>): string | null {
  const [first] = [...glyphs].sort((a, b) => Math.round(a.y) - Math.round(b.y) || a.x - b.x);
  const run = runsOf(page?.glyphs ?? []).find((run) => run.includes(first));
  if (!run) return null;
  const index = run.indexOf(first);
  let start = index;
  while (index - start < EXCERPT_GLYPHS / 2 && !beginsWord(run, start)) start--;
  return `"${textOf(run.slice(start, start + EXCERPT_GLYPHS))}" ${placeOf(first)}`;
}

function wordsFor(pages: readonly (Page | null)[], unmatched: readonly Set<Glyph>[], tolerance: number): string[] {
  const [a, b] = pages;
  const texts = pages.flatMap((page, side) => {
    const text = firstText(page, unmatched[side]);
    return text ? [`${SIDES[side]} has ${text}`] : [];
  });
  if (!a || !b) return [`only in ${SIDES[a ? 0 : 1]}`, ...texts];
  if (texts.length === 2 && texts[0].slice(1) === texts[1].slice(1)) {
    texts[1] = "B has it in another size, style or colour";
  }
  if (Math.max(Math.abs(a.width - b.width), Math.abs(a.height - b.height)) <= tolerance) return texts;
  const [first, second] = [a, b].map(({ width, height }) => `${rounded(width)} by ${rounded(height)} pt`);
  return [`A is ${first} and B is ${second}`, ...texts];
}

function drawing(pages: readonly (Page | null)[]): PageDifference["pictures"] {
  const area = Math.max(...pages.map((page) => (page ? page.width * page.height : 1)));
  const scale = Math.min(PIXELS_A_POINT, Math.sqrt(MOST_PIXELS / area));
  let pictures: Promise<(Picture | null)[]> | undefined;
  return () => {
    pictures ??= Promise.all(pages.map((page) => page?.draw(scale) ?? null));
    return pictures;
  };
}

/** Null if the pages agree to within `tolerance` points. They are drawn only if their text does not tell. */
export async function comparePages(pages: readonly (Page | null)[], tolerance: number): Promise<PageDifference | null> {
  const glyphs = pages.map((page) => page?.glyphs ?? []);
  const unmatched = unmatchedGlyphs(glyphs, tolerance);
  const pictures = drawing(pages);
  const boxes = unmatched.flatMap((side) => [...side].map(boxOf));
  const byText = () => ({ summary: wordsFor(pages, unmatched, tolerance).join("; "), pages, boxes, pictures });
  const haveOneSize = wordsFor(pages, [new Set(), new Set()], tolerance).length === 0;
  if (!haveOneSize || !unmatched.every((side, index) => standAlone(side, glyphs[1 - index]))) return byText();
  // The same letter has another shape in another font, so there the pictures are not compared.
  const reshaped = glyphs.flatMap((all, side) => {
    const fonts = new Set(glyphs[1 - side].map(({ fontName }) => fontName));
    return all.filter((glyph) => !fonts.has(glyph.fontName) && !unmatched[side].has(glyph) && /\S/.test(glyph.text));
  });
  const marks = differingMarks((await pictures()) as Picture[], reshaped, tolerance);
  if (marks.length === 0) return null;
  if (boxes.length > 0) return { ...byText(), boxes: [...boxes, ...marks] };
  return { summary: `a border, background or graphic differs ${placeOf(marks[0])}`, pages, boxes: marks, pictures };
}
