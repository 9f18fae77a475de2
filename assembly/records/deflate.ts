export const enum Deflate {
  /** The most bytes that the kernel compresses at once. */
  MostInput = 0x10000,
}
