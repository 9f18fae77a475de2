import { describe, expect, test } from "vitest";
import { hasProgram } from "../support/machine.ts";
import { dataUri, difference, imagePixels, load, pdfPixels, run, svg, toPdf } from "./kit.ts";
import { DRAWINGS } from "./samples.ts";

describe.skipIf(!["rsvg-convert", "convert", "mutool"].every(hasProgram))("SVG looks as librsvg draws it", () => {
  test.each(Object.entries(DRAWINGS))("%s", async (_, content) => {
    const { graphic, warnings } = await load(dataUri(svg(content)));
    expect(warnings).toBe("");
    const expected = imagePixels(run("rsvg-convert", ["--zoom", "2"], svg(content)));
    expect(expected.rgb.filter((value) => value < 200).length / expected.rgb.length).toBeGreaterThan(0.02);
    expect(difference(pdfPixels(await toPdf(graphic), 144), expected, 56)).toBeLessThan(0.002);
  });
});
