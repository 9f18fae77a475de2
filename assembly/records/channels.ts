export const enum Channels {
  /** The most bytes of pixels that the kernel parts at once. */
  PieceBytes = 0x2000,
}
