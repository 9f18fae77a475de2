/**
 * A slot of a hyphenation table: an open-addressed trie, whose nodes are slot numbers. The table starts with one word,
 * the shift that turns a hash into a slot number, and ends with the level lists: a length byte, then the levels.
 */
export const enum Slot {
  /** A slot number, or one of `SlotParent`. */
  Parent,
  /** 0 in an empty slot. */
  Character,
  /** The byte offset in the table of the pattern's levels, or 0. Under `Case`, the lower-case letter. */
  Value,
  Words,
}

export const enum SlotParent {
  Root = -1,
  Case = -2,
}

/** A key's hash is `(parent * Parent + character) * Mix`, in 32 bits. */
export const enum SlotHash {
  Parent = 65599,
  Mix = -1640531535,
}
