export const enum Unknown {
  /** In a `TextState`: no number that the field could have. */
  Value = -0x3fffffff,
}
