import fc from "fast-check";
import { expect, test } from "vitest";
import { formatFlow } from "../../support/tiny-page.ts";

const WIDTH = 200;

const attributes = fc
  .subarray(
    [
      'padding="2pt"',
      'border="1pt solid" border-start-width.conditionality="retain" border-end-width.conditionality="retain"',
      'space-start="5pt"',
      'space-end="3pt" space-end.conditionality="retain"',
      'font-size="8pt"',
      'font-family="serif"',
      'letter-spacing="1pt"',
      'word-spacing="2pt"',
      'baseline-shift="super"',
      'keep-with-next.within-line="1"',
      'hyphenate="true"',
    ],
    { maxLength: 2 },
  )
  .map((chosen) => chosen.join(" "));

const { content } = fc.letrec<{ content: string; part: string }>((tie) => ({
  content: fc.array(tie("part"), { maxLength: 7 }).map((parts) => parts.join("")),
  part: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(" a ", "an ", " the ", "question ", " so\u00adcial ", "e-mail ", " ", " information  is "),
    fc.constantFrom("<leader/> ", "<inline/>", '<character character="c"/> ', " <page-number/> "),
    fc.tuple(attributes, tie("content")).map(([set, inner]) => `<inline ${set}>${inner}</inline>`),
    tie("content").map((inner) => `<wrapper>${inner}</wrapper>`),
    tie("content").map(
      (inner) => `<bidi-override direction="rtl" unicode-bidi="bidi-override">${inner}</bidi-override>`,
    ),
  ),
}));

const lettersOf = (text: string): string =>
  [...text.replace(/<[^>]*?(?:character="(.)")?\/?>/g, "$1").replace(/[^a-z]/g, "")].sort().join("");

test("any mixture of inline objects shows each letter once, within its line", async () => {
  const align = fc.constantFrom("start", "center", "end", "justify");
  const samples = fc.sample(fc.tuple(align, content), { seed: 3, numRuns: 300 });
  const flow = samples
    .map(([to, inner]) => `<block break-before="page" text-align="${to}">x ${inner}</block>`)
    .join("");
  const { pages } = await formatFlow(`<wrapper language="en">${flow}</wrapper>`, { width: WIDTH, height: 3000 });
  for (const [index, [, inner]] of samples.entries()) {
    const { words } = pages[index];
    expect(lettersOf(words.map((word) => word.text).join("")), inner).toBe(lettersOf(`x${inner}`));
    // A reader counts the letter spacing after a line's last letter as part of it.
    expect(
      words.filter(({ x, width }) => x < -0.05 || x + width > WIDTH + 1.05),
      inner,
    ).toEqual([]);
  }
});
