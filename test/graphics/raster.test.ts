import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasProgram, scratchFolder } from "../support/machine.ts";
import { dataUri, difference, imagePixels, load, pdfPixels, run, toPdf } from "./kit.ts";

const PICTURE = "-size 37x29 -seed 3 plasma: -depth 8";
const FADED = `${PICTURE} ( -size 37x29 gradient: ) -alpha off -compose CopyOpacity -composite`;
const HOLED = `${PICTURE} -colors 15 -fill red -draw rectangle#4,4,20,12 -transparent red`;
const BILEVEL = "-size 211x67 -seed 5 plasma: -blur 0x1 -monochrome";

const make = (recipe: string): Buffer =>
  run(
    "convert",
    recipe.split(" ").map((word) => word.replace("#", " ")),
  );
const png = (type: number, depth: number) => `-define png:color-type=${type} -define png:bit-depth=${depth} png:-`;

async function expectLooksLike(image: Uint8Array, tolerance: number, reference = image): Promise<void> {
  const { graphic, warnings } = await load(dataUri(image));
  expect(warnings).toBe("");
  expect(difference(pdfPixels(await toPdf(graphic)), imagePixels(reference), tolerance)).toBe(0);
}

describe.skipIf(!hasProgram("convert") || !hasProgram("mutool"))("pixels match ImageMagick's", () => {
  test.each([
    ["PNG, RGB", `${PICTURE} png24:-`],
    ["PNG, RGB, 16 bits, interlaced", `${PICTURE} -interlace PNG png48:-`],
    ["PNG, alpha", `${FADED} png32:-`],
    ["PNG, alpha, 16 bits, interlaced", `${FADED} -interlace PNG png64:-`],
    ["PNG, alpha, in long rows", `${FADED} -resize 2500x29! png32:-`],
    ["PNG, gray and alpha, 16 bits", `${FADED} -colorspace gray ${png(4, 16)}`],
    ["PNG, gray and alpha", `${FADED} -colorspace gray ${png(4, 8)}`],
    ["PNG, gray, 2 bits, interlaced", `${PICTURE} -colorspace gray -depth 2 -interlace PNG ${png(0, 2)}`],
    ["PNG, 1 bit", `${BILEVEL} png:-`],
    ["PNG, palette, 4 bits", `${PICTURE} -colors 12 ${png(3, 4)}`],
    ["PNG, palette with transparency", `${HOLED} png8:-`],
    ["PNG, one transparent colour", `${HOLED} ${png(2, 8)}`],
    ["GIF", "-size 200x150 -seed 1 plasma: gif:-"],
    ["GIF, interlaced and transparent", `${HOLED} -interlace GIF gif:-`],
    ["GIF, two colours", `${BILEVEL} gif:-`],
    ["GIF, animated", `${PICTURE} ( +clone -negate ) gif:-`],
    ["GIF, a frame smaller than the screen", `${PICTURE} -page 50x40+5+6 gif:-`],
    ["BMP, 24 bits", `${PICTURE} bmp3:-`],
    ["BMP, OS/2", `${PICTURE} -colors 200 bmp2:-`],
    ["BMP, alpha", `${FADED} bmp:-`],
    ["BMP, 4 bits", `${PICTURE} -colors 16 -compress none bmp3:-`],
    ["BMP, 1 bit", `${BILEVEL} bmp3:-`],
    ["BMP, run lengths", `${PICTURE} -colors 100 -compress RLE bmp3:-`],
    ["BMP, bit fields", `${PICTURE} -define bmp:subtype=RGB565 bmp:-`],
    ["TIFF, uncompressed", `${PICTURE} -compress none tiff:-`],
    ["TIFF, LZW with a predictor", "-size 200x150 -seed 1 plasma: -depth 8 -compress LZW tiff:-"],
    ["TIFF, deflate, 16 bits", `${PICTURE} -depth 16 -compress Zip tiff:-`],
    ["TIFF, big-endian, 16 bits", `${PICTURE} -depth 16 -compress LZW -define tiff:endian=msb tiff:-`],
    ["TIFF, PackBits in strips", `${PICTURE} -colors 9 -compress RLE -define tiff:rows-per-strip=8 tiff:-`],
    ["TIFF, tiles", `${PICTURE} -compress LZW -define tiff:tile-geometry=16x16 tiff:-`],
    ["TIFF, planes", `${PICTURE} -interlace plane -compress LZW tiff:-`],
    ["TIFF, alpha", `${FADED} -compress Zip tiff:-`],
    ["TIFF, premultiplied alpha", `${FADED} -compress Zip -define tiff:alpha=associated tiff:-`],
    ["TIFF, group 3", `${BILEVEL} -compress Fax tiff:-`],
    ["TIFF, group 4 in strips", `${BILEVEL} -compress Group4 -define tiff:rows-per-strip=10 tiff:-`],
    ["TIFF, group 4, bits reversed", `${BILEVEL} -compress Group4 -define tiff:fill-order=lsb tiff:-`],
    ...["TopRight", "BottomRight", "BottomLeft", "LeftTop", "RightTop", "RightBottom", "LeftBottom"].map((corner) => [
      `TIFF, orientation ${corner}`,
      `${PICTURE} -orient ${corner} tiff:-`,
    ]),
  ])("%s", (_, recipe) => expectLooksLike(make(recipe), 4));

  test.each([
    ["JPEG", `${PICTURE} -sampling-factor 1x1 jpg:-`],
    ["JPEG, progressive and gray", `${PICTURE} -colorspace gray -interlace JPEG jpg:-`],
    ["TIFF, JPEG in strips", `${PICTURE} -compress JPEG -define tiff:rows-per-strip=16 tiff:-`],
  ])("%s", (_, recipe) => expectLooksLike(make(recipe), 8));

  test("TIFF, group 3, with every code", async () => {
    const runs = Array.from({ length: 104 }, (_, index) => (index < 64 ? index : (index - 63) * 64));
    const rows = runs.flatMap((run) => ["0".repeat(run).padEnd(2600, "1"), "1".repeat(run).padEnd(2600, "0")]);
    const bitmap = `P1 2600 ${rows.length}\n${rows.join("\n")}\n`;
    await expectLooksLike(run("convert", ["pbm:-", "-compress", "Fax", "tiff:-"], bitmap), 0);
  });

  test("TIFF, JPEG, turned", async () => {
    const turned = `${PICTURE} -orient RightTop`;
    await expectLooksLike(make(`${turned} -compress JPEG -quality 100 tiff:-`), 8, make(`${turned} tiff:-`));
  });

  test("JPEG, turned by EXIF", async () => {
    const plain = make(`${PICTURE} -sampling-factor 1x1 jpg:-`);
    const exif = Buffer.from(
      "ffe10022 457869660000 4d4d002a00000008 0001 011200030000000100060000 00000000".replaceAll(" ", ""),
      "hex",
    );
    await expectLooksLike(Buffer.concat([plain.subarray(0, 2), exif, plain.subarray(2)]), 8);
  });

  test.each(["jpg", "tiff"])("CMYK %s is not shown as its negative", async (format) => {
    const { graphic } = await load(dataUri(make(`-size 8x8 xc:yellow -colorspace CMYK -depth 8 ${format}:-`)));
    const [red, green, blue] = pdfPixels(await toPdf(graphic)).rgb;
    expect([red > 220, green > 220, blue < 60]).toEqual([true, true, true]);
  });

  test.skipIf(!hasProgram("tiffcp")).each(["g3:2d", "g3:2d:fill"])("TIFF, %s", async (coding) => {
    const folder = scratchFolder({ "a.tif": make(`${BILEVEL} -compress Group4 tiff:-`) });
    run("tiffcp", ["-c", coding, join(folder, "a.tif"), join(folder, "b.tif")]);
    await expectLooksLike(readFileSync(join(folder, "b.tif")), 0);
  });
});

describe.skipIf(!hasProgram("convert"))("size", () => {
  test.each(["png", "jpg", "tiff", "bmp"])("%s has its own resolution", async (format) => {
    const { graphic } = await load(
      dataUri(make(`-size 300x100 xc:red -units PixelsPerInch -density 300x200 ${format}:-`)),
    );
    expect([graphic?.width, graphic?.height]).toEqual([72_000, 36_000]);
  });

  test("#page= picks a page of a TIFF", async () => {
    const folder = scratchFolder({ "a.tif": make("-size 3x3 xc:red -size 5x5 xc:blue tiff:-") });
    expect((await load("a.tif", folder)).graphic).toMatchObject({ width: 3000, hasNextPage: true });
    expect((await load("a.tif#page=2", folder)).graphic).toMatchObject({ width: 5000, hasNextPage: false });
    expect((await load("a.tif#page=3", folder)).warnings).toMatch(/^image-unusable: .*it has no page 3$/);
  });
});
