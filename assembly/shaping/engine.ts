// The engines are outside the kernel: src/kernel/shaper.ts supplies these functions.

/** Shapes a run into the buffer of `reserveShaped`, and returns the number of records. Clusters count from `start`. */
export declare function shapeSegment(
  engine: i32,
  text: usize,
  start: i32,
  end: i32,
  contextStart: i32,
  contextEnd: i32,
): i32;

/** Writes a character's `Glyph` record at `entry`, with a `CharacterKind` for its cluster. */
export declare function learnCharacter(engine: i32, code: i32, entry: usize): void;

/** The `PairFlag`s of two characters that are not complex, from their entries. */
export declare function learnPair(engine: i32, first: i32, firstEntry: usize, second: i32, secondEntry: usize): i32;
