/** The classes of UAX #14 after rule LB1. QI and QF are initial and final quotation marks, DC is U+25CC, HH U+2010. */
// biome-ignore format: a list of two-letter names
export const enum BreakClass {
  AL, AK, AP, AS, B2, BA, BB, BK, CB, CL, CM, CP, CR, DC, EB, EM, EX, GL, H2, H3, HH, HL, HY, ID, IN, IS, JL, JT, JV, LF,
  NL, NS, NU, OP, PO, PR, QF, QI, QU, RI, SP, SY, VF, VI, WJ, ZW, ZWJ,
  /** Before the start or after the end of the text. */
  Edge,
}

/** A character's entry in the table: its class, and these bits. */
export const enum CharacterBit {
  ClassMask = 63,
  EastAsian = 64,
  UnassignedPictograph = 128,
  Letter = 256,
  /** Vertical_Orientation is U or Tu, or Tr for which fonts have a vertical form (UAX #50). */
  Upright = 512,
  Width = 10,
}
