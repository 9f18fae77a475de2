import { expect, test } from "vitest";
import { dataUri, load } from "./kit.ts";

const formula = (content: string, attributes = "") =>
  load(
    dataUri(
      `<m:math xmlns:m="http://www.w3.org/1998/Math/MathML" xmlns="http://www.w3.org/1998/Math/MathML" ${attributes}>${content}</m:math>`,
    ),
  );

test("an x stands on the baseline, and a y hangs below it", async () => {
  const [{ graphic: x }, { graphic: y }] = [await formula("<mi>x</mi>"), await formula("<mi>y</mi>")];
  // Computer Modern at 10 pt: the italic x is 5.72 pt wide, and the y has a depth of 2.05 pt.
  expect(x?.width).toBeCloseTo(5720, -2);
  expect(x?.depth).toBeLessThan(150);
  expect(y?.depth).toBeCloseTo(2050, -2);
});

test.each(['display="block"', 'mode="display"'])("%s sets a fraction at full size", async (attributes) => {
  const fraction = "<mfrac><mi>a</mi><mi>b</mi></mfrac>";
  const inline = (await formula(fraction)).graphic?.height ?? Number.NaN;
  expect((await formula(fraction, attributes)).graphic?.height).toBeGreaterThan(inline * 1.3);
});

test.each([
  ["letters that load on demand", '<mi mathvariant="fraktur">g</mi>'],
  [
    "annotations",
    '<semantics><mi>x</mi><annotation-xml encoding="MathML-Content"><ci>x</ci></annotation-xml></semantics>',
  ],
  ["markup characters", '<mi>a</mi><mo>&lt;</mo><mtext>&amp;"</mtext>'],
  ["numbered equations", "<mtable><mlabeledtr><mtd><mn>1</mn></mtd><mtd><mi>x</mi></mtd></mlabeledtr></mtable>"],
])("%s", async (_, content) => {
  const { graphic, warnings } = await formula(content);
  expect(warnings).toBe("");
  expect(graphic?.width).toBeGreaterThan(3000);
});

test("invalid MathML is reported", async () => {
  expect((await formula("<mfrac><mi>a</mi></mfrac>")).warnings).toMatch(/^mathml-invalid: .*"mfrac"/);
  expect((await formula("<apply><plus/></apply>")).warnings).toMatch(/^image-unusable: .*"apply"/);
});
