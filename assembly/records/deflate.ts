export const enum Deflate {
  /** The most bytes that the kernel compresses at once. */
  BlockBytes = 0x10000,
}
