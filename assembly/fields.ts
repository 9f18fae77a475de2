// Records, and arrays, of 32-bit words.

export function field(record: usize, word: i32): i32 {
  return load<i32>(record + (word << 2));
}

export function setField(record: usize, word: i32, value: i32): void {
  store<i32>(record + (word << 2), value);
}

/** Returns the word as it was. */
export function addToField(record: usize, word: i32, amount: i32): i32 {
  const value = load<i32>(record + (word << 2));
  store<i32>(record + (word << 2), value + amount);
  return value;
}
