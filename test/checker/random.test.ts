import { expect, test } from "vitest";
import { randomDocument } from "./documents.ts";
import { explain, faultsOf } from "./faults.ts";
import { ALL_DEPARTURES, layOut } from "./format.ts";
import { everyCharacterOnce } from "./order.ts";
import { withFields } from "./random-fields.ts";
import { withFurniture } from "./random-furniture.ts";
import { withNumbers } from "./random-numbers.ts";
import { serialize } from "./source.ts";
import { Tree } from "./tree.ts";

/** `npm run test:random` asks for more. */
const COUNT = Number(process.env.PLATEN_DOCUMENTS ?? 300);
const BATCH = 100;

const firstSeeds = Array.from({ length: Math.ceil(COUNT / BATCH) }, (_, i) => i * BATCH);

test.each(firstSeeds)("the random documents from seed %i on satisfy every constraint", async (first) => {
  for (let seed = first; seed < first + BATCH; seed++) {
    const plain = randomDocument(seed);
    const documents = [
      seed % 2 === 0 ? withFields(plain, seed) : plain,
      ...(seed % 5 === 0 ? [withNumbers(seed % 2 === 0 ? withFurniture(plain, seed) : plain, seed)] : []),
      ...(seed % 3 === 0 ? [withFurniture(plain, seed)] : []),
    ];
    for (const document of documents) {
      const [fault] = await faultsOf(document);
      expect(fault, fault && `seed ${seed}\n${await explain(document, fault.constraint)}`).toBeUndefined();
    }
  }
});

test.each(firstSeeds)("with every departure, those from seed %i on still show every character once", async (first) => {
  for (let seed = first; seed < first + BATCH; seed++) {
    const document = randomDocument(seed);
    const tree = new Tree(document, await layOut(serialize(document), 1000, ALL_DEPARTURES));
    expect([...everyCharacterOnce(tree)], `seed ${seed}`).toEqual([]);
  }
});

test("a page float that waits leaves room for the rest of a footnote", async () => {
  expect(await faultsOf(withNumbers(withFurniture(randomDocument(8500), 8500), 8500))).toEqual([]);
});

test.each([
  ["a header and a footer leave no room for a line", 542],
  ["a kept block within another is too tall for any page", 1096],
  ["a chain of keeps within a kept block is too tall for any page", 1818],
  ["a list item that is kept with the one before is too tall for any page", 3715],
  ["a numbered keep lies inside an always that fails", 6387],
  ["a kept block and its footnote miss a column by less than a line's leading", 6527],
  ["a kept table is too tall with its footnote, and its rows are not", 2575],
  ["a first column is too tall for its footnote", 1691],
  ["the page before the last ends two columns early", 8889],
])("every constraint holds where %s", async (_, seed) => {
  expect(await faultsOf(randomDocument(seed))).toEqual([]);
});
