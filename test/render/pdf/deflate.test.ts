import { deflateSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { Compressor } from "../../../src/kernel/compressor.ts";
import { Kernel } from "../../../src/kernel/kernel.ts";
import { nodeHost } from "../../../src/node/host.ts";
import { seeded } from "../../fonts/kit.ts";

const compressor = new Compressor(await Kernel.create(nodeHost));
const MOST = 0x10000;

function roundTrip(bytes: Uint8Array): number {
  const compressed = compressor.deflate(bytes);
  expect(inflateSync(compressed).equals(bytes), `${bytes.length} bytes`).toBe(true);
  return compressed.length;
}

test("zlib reads back literals and matches of every length and distance", () => {
  const random = seeded(1);
  for (let round = 0; round < 600; round++) {
    const bytes = new Uint8Array(round < 40 ? round : random(1 << (1 + random(16))) + 1);
    const [alphabet, rarity] = [1 << random(9), 1 + random(40)];
    for (let at = 0; at < bytes.length; ) {
      if (at === 0 || random(rarity) > 0) bytes[at++] = 255 - random(1 + random(alphabet));
      else
        for (let left = random(1 << random(10)), from = random(at); left > 0 && at < bytes.length; left--)
          bytes[at++] = bytes[from++];
    }
    roundTrip(bytes);
  }
});

test("and the extremes: one byte throughout, noise, and counts that make the deepest tree", () => {
  const random = seeded(2);
  expect(roundTrip(new Uint8Array(MOST).fill(255))).toBeLessThan(MOST / 100);
  expect(roundTrip(Uint8Array.from({ length: MOST }, () => random(256)))).toBeLessThan(MOST * 1.01);
  const skewed: number[] = [];
  for (let [symbol, count, next] = [0, 1, 2]; symbol < 18; [symbol, count, next] = [symbol + 1, next, count + next]) {
    for (let copy = 0; copy < count; copy++) skewed.push(symbol, 128 + random(64), 192 + random(64));
  }
  roundTrip(Uint8Array.from(skewed));
});

test.each([MOST + 1, 2 * MOST, 5 * MOST + 17])("a stream of %i bytes takes several blocks", (length) => {
  const random = seeded(length);
  const bytes = Uint8Array.from({ length }, (_, at) => (at % 100 < 90 ? at % 7 : 255 - random(16)));
  expect(roundTrip(bytes)).toBeLessThan(length / 4);
  expect(compressor.deflateBriefly(bytes)).toEqual(compressor.deflate(bytes));
});

test("text operators come out about as small as at zlib's fastest level", () => {
  const random = seeded(3);
  const lines = Array.from({ length: 400 }, () => `${random(400)}.5 -12 Td[(Item ${random(9999)})]TJ\n`);
  const bytes = Buffer.from(lines.join(""));
  expect(roundTrip(bytes)).toBeLessThan(1.1 * deflateSync(bytes, { level: 1 }).length);
});
