import { expect, test } from "vitest";
import { createFormatter, type InspectedArea } from "../../src/node/index.ts";
import { tinyDocument } from "../support/tiny-page.ts";

async function inspect(flow: string): Promise<InspectedArea[]> {
  let found: InspectedArea[] = [];
  await (await createFormatter({ systemFonts: false })).format(tinyDocument(flow), {
    output: "svg",
    inspect: true,
    onPage({ areas = [] }) {
      found = areas;
    },
  });
  return found;
}

test("an area has its rectangles, its traits, its object and its children", async () => {
  const areas = await inspect(
    '<block>a</block>\n<block space-before="5pt" margin-left="10pt" padding="2pt" border="1pt solid red">bc</block>',
  );
  const index = areas.findIndex(({ line }) => line === 6);
  expect(areas[index]).toMatchObject({
    kind: "block",
    object: "fo:block",
    column: 1,
    content: [13, 18, 107, 10],
    padding: [11, 16, 111, 14],
    border: [10, 15, 113, 16],
    space: [10, 10, 113, 21],
    traits: { "space-before": "5pt", padding: "2pt", border: "1pt solid #ff0000" },
  });
  expect(areas.slice(index + 1, index + 3)).toMatchObject([
    { kind: "line", parent: index },
    { kind: "text", parent: index + 1, traits: { text: "bc", font: "Courier 10pt" } },
  ]);
});

test.each([
  ['writing-mode="rl-tb"', [108, 1.07, 12, 7.86]],
  ['reference-orientation="90"', [1.07, 48, 7.86, 12]],
])("text in a container with %s is found where it is drawn", async (attribute, content) => {
  const place = 'absolute-position="absolute" top="0pt" left="0pt" right="0pt" bottom="0pt"';
  const areas = await inspect(`<block-container ${place} ${attribute}><block>ab</block></block-container>`);
  expect(areas.find(({ kind }) => kind === "text")?.content).toEqual(content);
});
