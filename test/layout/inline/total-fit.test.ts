import fc from "fast-check";
import { expect, test } from "vitest";
import { formatFlow } from "../../support/tiny-page.ts";

const COLUMNS = 40;
const WIDE = { width: 6 * COLUMNS, height: 4000 };

/** Of a justified line of Courier, straight from docs/text.md. Null if its ratio is out of bounds. */
function judge(words: readonly string[], isLast: boolean, tolerance: number) {
  const spaces = words.length - 1;
  const slack = COLUMNS - words.join(" ").length;
  const ratio = slack === 0 ? 0 : slack / (slack < 0 ? spaces / 3 : spaces / 2 + (isLast ? COLUMNS : 0));
  const fitness = [ratio >= -0.5, ratio > 0.5, ratio > 1].filter(Boolean).length;
  return ratio < -1 || ratio > tolerance ? null : { fitness, demerits: (1 + 100 * Math.abs(ratio) ** 3) ** 2 };
}

/** The least demerits of all the ways to break the words, or of the one way that `counts` gives. */
function demeritsOf(
  words: readonly string[],
  tolerance: number,
  counts: readonly number[] | null,
  fitness = 1,
): number {
  if (words.length === 0) return 0;
  const totals = (counts ? [counts[0]] : words.map((_, index) => index + 1)).map((count) => {
    const line = judge(words.slice(0, count), count === words.length, tolerance);
    if (!line) return Infinity;
    const rest = demeritsOf(words.slice(count), tolerance, counts?.slice(1) ?? null, line.fitness);
    return line.demerits + (Math.abs(line.fitness - fitness) > 1 ? 50 : 0) + rest;
  });
  return Math.min(...totals);
}

const wordsUpTo = (longest: number) =>
  fc.array(
    fc.integer({ min: 1, max: longest }).map((length) => "abcdefghijklmnopqrstuvwxyz".slice(0, length)),
    { minLength: 10, maxLength: 45, size: "max" },
  );

test("no way of breaking a paragraph has fewer demerits than the chosen one", async () => {
  const paragraphs = fc.sample(wordsUpTo(8), { seed: 1, numRuns: 150 });
  const flow = paragraphs.map((words) => `<block text-align="justify" break-before="page">${words.join(" ")}</block>`);
  const { lines } = await formatFlow(flow.join(""), WIDE);
  let compared = 0;
  for (const [page, words] of paragraphs.entries()) {
    const counts = lines[page].map((line) => line.split(" ").length);
    const tolerance = [1, 5].find((ratio) => demeritsOf(words, ratio, null) < Infinity);
    if (tolerance === undefined) continue;
    expect(demeritsOf(words, tolerance, counts)).toBeCloseTo(demeritsOf(words, tolerance, null), 3);
    compared++;
  }
  expect(compared).toBeGreaterThan(140);
});

test("a paragraph that needs loose lines gets the best of them, although tighter tolerances are tried first", async () => {
  // Words of digits have no hyphens, so the passes with hyphens choose among the same breaks as the oracle.
  const paragraphs = fc
    .sample(wordsUpTo(15), { seed: 3, numRuns: 200 })
    .map((words) => words.slice(0, 24).map((word) => "0".repeat(word.length)));
  const attributes = 'text-align="justify" hyphenate="true" language="en" break-before="page"';
  const flow = paragraphs.map((words) => `<block ${attributes}>${words.join(" ")}</block>`);
  const { lines } = await formatFlow(flow.join(""), WIDE);
  const loose = [...paragraphs.entries()].filter(
    ([, words]) => demeritsOf(words, 1, null) === Infinity && demeritsOf(words, 20, null) < Infinity,
  );
  for (const [page, words] of loose) {
    const counts = lines[page].map((line) => line.split(" ").length);
    expect(demeritsOf(words, 20, counts) / demeritsOf(words, 20, null)).toBeCloseTo(1, 9);
  }
  expect(loose.length).toBeGreaterThan(100);
});

test("the fast path for plain text places words as the general path does", async () => {
  const attributes = fc.subarray([
    'text-indent="17pt"',
    'last-line-end-indent="9pt"',
    'hyphenate="true" language="en"',
    'line-stacking-strategy="line-height" line-height="13pt"',
    'text-align-last="justify"',
    'font-family="serif"',
  ]);
  const align = fc.constantFrom("start", "center", "end", "justify");
  const samples = fc.sample(fc.tuple(attributes, align, wordsUpTo(16)), { seed: 2, numRuns: 100 });
  const format = (wrap: (text: string) => string) => {
    const blocks = samples.map(
      ([set, to, words]) => `<block text-align="${to}" ${set.join(" ")}>${wrap(` ${words.join("\n ")} `)}</block>`,
    );
    return formatFlow(blocks.join(""), WIDE);
  };
  const [plain, general] = [await format((text) => text), await format((text) => `<wrapper>${text}</wrapper>`)];
  expect(general.pages).toEqual(plain.pages);
});

test("a paragraph of many windows loses and repeats no word", async () => {
  const words = Array.from({ length: 12_000 }, (_, index) => `w${index}`);
  const marked = words.map((word, index) => (index % 7 ? word : `<inline padding="1pt">${word}</inline>`));
  const { lines } = await formatFlow(`<block text-align="justify">${marked.join(" ")}</block>`, WIDE);
  expect(lines.flat().join(" ")).toBe(words.join(" "));
});
