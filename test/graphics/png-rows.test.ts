import { expect, test } from "vitest";
import { type Header, isOpaque, unfilter } from "../../src/graphics/raster/png-rows.ts";
import { seeded } from "../fonts/kit.ts";

/** Finds each filtered byte by undoing the filter on the bytes before it. */
function filteredRows(header: Header, samples: Uint8Array, filterOf: () => number): Uint8Array {
  const stride = samples.length / header.rows;
  const filtered = new Uint8Array(samples.length + header.rows);
  for (let at = 0, to = 0; at < samples.length; at++) {
    if (at % stride === 0) filtered[to++] = filterOf();
    filtered[to++] = samples[at] - unfilter(header, filtered)[at];
  }
  return filtered;
}

test("an alpha channel is opaque just when every sample is full, whatever the rows' filters", () => {
  const random = seeded(1);
  for (let round = 0; round < 400; round++) {
    const [columns, rows, channels, bits] = [1 + random(3), 1 + random(3), 2 << random(2), 8 << random(2)];
    const header: Header = { columns, rows, channels, bits, model: "rgb", indexed: false, interlaced: false };
    const pixelBytes = (channels * bits) / 8;
    const isAlpha = (at: number) => at % pixelBytes >= pixelBytes - bits / 8;
    const samples = Uint8Array.from({ length: columns * rows * pixelBytes }, (_, at) =>
      isAlpha(at) && random(8) > 0 ? 255 : random(256),
    );
    const filtered = filteredRows(header, samples, () => random(5));
    expect(isOpaque(header, filtered)).toBe(samples.every((sample, at) => !isAlpha(at) || sample === 255));
  }
});
