// XSL 1.1 §4.9, by the pixels that MuPDF makes of the PDF.
import { describe, expect, test } from "vitest";
import { tinyDocument } from "../support/tiny-page.ts";
import { lacks, pictureOf, render, runOn } from "./kit.ts";
import { PAINTINGS } from "./paintings.ts";

describe.skipIf(lacks("mutool"))("painting", () => {
  test.each(Object.entries(PAINTINGS))("%s", async (_, { source, pixels, warnings }) => {
    const picture = pictureOf(await render(source, {}, warnings));
    expect(pixels.map(([x, y]) => [x, y, picture.at(x, y)])).toEqual(pixels);
  });

  test.each([
    ["dashed", /^(#+ +){4,}#+$/],
    ["dotted", /^(#{3,5} {3,5}){8,}#{3,5}$/],
    ["dot-dash", /^(#{9,} +#{3,5} +){3,}#{9,}$/],
    ["dot-dot-dash", /^(#{9,} +(#{3,6} +){2}){2,}#{9,}$/],
  ])("a %s border begins and ends with ink", async (style, pattern) => {
    const picture = pictureOf(await render(tinyDocument(`<block border-top="4pt ${style} black"/>`)));
    expect(Array.from({ length: 120 }, (_, x) => (picture.at(x + 0.5, 2) < "#8" ? "#" : " ")).join("")).toMatch(
      pattern,
    );
  });

  test("CMYK stays CMYK", async () => {
    const pdf = await render(
      tinyDocument(
        '<block color="cmyk(0.1,0.2,0.3,0.4)">a</block><block color="rgb-icc(0,0,0,#CMYK,1,0,0,0)">b</block>',
      ),
    );
    const colors = runOn(pdf, "mutool", "trace", "FILE")
      .toString()
      .match(/colorspace="\w+" color="[^"]*"/g);
    expect(colors).toEqual(['colorspace="DeviceCMYK" color=".1 .2 .3 .4"', 'colorspace="DeviceCMYK" color="1 0 0 0"']);
  });
});
