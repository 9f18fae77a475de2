const MOST_BITS = 12;

/** TIFF's variant packs codes from the most significant bit, and widens them one code earlier than GIF's. */
export type LzwVariant = "gif" | "tiff";

/** Fills `output` as far as the data goes, and returns how far that is. `rootBits` is the size of a symbol. */
export function decodeLzw(data: Uint8Array, rootBits: number, variant: LzwVariant, output: Uint8Array): number {
  const clear = 1 << rootBits;
  const early = variant === "tiff" ? 1 : 0;
  // Each code's string is already somewhere in the output.
  const starts = new Int32Array(1 << MOST_BITS);
  const lengths = new Int32Array(1 << MOST_BITS);
  let [width, free, previous] = [rootBits + 1, clear + 2, 0];
  let [from, to, buffer, buffered] = [0, 0, 0, 0];
  while (to < output.length) {
    for (; buffered < width; buffered += 8) {
      if (from === data.length) return to;
      buffer = early ? (buffer << 8) | data[from++] : buffer | (data[from++] << buffered);
    }
    buffered -= width;
    const code = (early ? buffer >>> buffered : buffer) & ((1 << width) - 1);
    if (!early) buffer >>>= width;
    if (code === clear) {
      [width, free, previous] = [rootBits + 1, clear + 2, 0];
      continue;
    }
    if (previous > 0 && free < starts.length) {
      starts[free] = to - previous;
      lengths[free++] = previous + 1;
    }
    if (code === clear + 1 || code >= free) return to;
    if (free + early >= 1 << width && width < MOST_BITS) width++;
    previous = code < clear ? 1 : lengths[code];
    if (code < clear) output[to++] = code;
    else
      for (let at = starts[code], end = Math.min(output.length, to + previous); to < end; ) output[to++] = output[at++];
  }
  return to;
}
