// Turns a pattern file, which src/hyphenation/file.ts describes, into the table that `Slot` describes.
import { field, setField } from "../fields";
import { allocate } from "../memory";
import { Slot, SlotHash, SlotParent } from "../records/hyphenation";

const SLOT_BYTES = Slot.Words << 2;
const SHIFT_BYTES = 4;
const DEEPEST = 256;

@unmanaged
class PatternFile {
  letterCount: i32;
  nodeCount: i32;
  levelBytes: i32;
}

@unmanaged
class Letter {
  lower: u16;
  /** 0 if it has none. */
  upper: u16;
}

@unmanaged
class TrieNode {
  depth: u8;
  letter: u8;
  /** Where its levels begin among all levels, or 0 if no pattern ends here. */
  levels: u16;
}

/** For each depth, the slot number of the latest node above it. */
const parents = allocate((DEEPEST + 1) << 2);

/** Returns the number of the slot that it takes. The search ends because a table is never full. */
function insert(table: usize, parent: i32, character: i32, value: i32): i32 {
  const shift = load<i32>(table);
  const slots = table + SHIFT_BYTES;
  let index = ((parent * SlotHash.Parent + character) * SlotHash.Mix) >>> shift;
  while (field(slots + index * SLOT_BYTES, Slot.Character) !== 0) index = (index + 1) & (-1 >>> shift);
  const slot = slots + index * SLOT_BYTES;
  setField(slot, Slot.Parent, parent);
  setField(slot, Slot.Character, character);
  setField(slot, Slot.Value, value);
  return index;
}

/** Returns the address of the table, or 0 if there is no memory for it. */
export function compilePatterns(address: usize): usize {
  const file = changetype<PatternFile>(address);
  const letters = address + offsetof<PatternFile>();
  const nodes = letters + file.letterCount * offsetof<Letter>();
  const levels = nodes + file.nodeCount * offsetof<TrieNode>();
  const shift = clz(((file.nodeCount + file.letterCount) * 3) >> 1);
  const levelsOffset = SHIFT_BYTES + (SLOT_BYTES << (32 - shift));
  const table = allocate(levelsOffset + file.levelBytes);
  if (table === 0) return 0;
  store<i32>(table, shift);
  memory.copy(table + levelsOffset, levels, file.levelBytes);
  for (let at = letters; at < nodes; at += offsetof<Letter>()) {
    const letter = changetype<Letter>(at);
    if (letter.upper !== 0) insert(table, SlotParent.Case, letter.upper, letter.lower);
  }
  setField(parents, 0, SlotParent.Root);
  for (let at = nodes; at < levels; at += offsetof<TrieNode>()) {
    const node = changetype<TrieNode>(at);
    const depth = <i32>node.depth;
    const letter = changetype<Letter>(letters + <i32>node.letter * offsetof<Letter>());
    const value = node.levels === 0 ? 0 : levelsOffset + node.levels;
    setField(parents, depth + 1, insert(table, field(parents, depth), letter.lower, value));
  }
  return table;
}
