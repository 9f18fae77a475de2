// A cache of the codes that documents have given to clusters of several glyphs. A miss is answered by the host.
import { field } from "../fields";
import { allocateOrTrap, newArena, recordAt } from "../memory";
import { Glyph } from "../records/glyph";
import { GLYPH_BYTES } from "../shaping/glyphs";
import { Code } from "./codes";

const SLOT_BITS = 13;
const MOST_BYTES = 1 << 21;

/** Glyphs of the run that is being shown, which stand for the same characters. */
@unmanaged
export class ShownCluster {
  encoding: i32;
  isReversed: i32;
  glyphs: usize;
  glyphCount: i32;
  text: usize;
  length: i32;
}

@unmanaged
export class KnownCluster {
  encoding: i32;
  isReversed: i32;
  /** A `Code` for each glyph. */
  codes: usize;
  glyphCount: i32;
  text: usize;
  length: i32;
  /** The operator that begins a marked sequence around it, if it needs one. */
  span: usize;
  spanLength: i32;
}

export const UNKNOWN = changetype<KnownCluster>(0);

const known = newArena();
let slots: usize = 0;

function glyphOf(cluster: ShownCluster, index: i32): i32 {
  return field(cluster.glyphs + index * GLYPH_BYTES, Glyph.Id) & 0xffff;
}

function slotOf(cluster: ShownCluster): usize {
  let hash = <u32>cluster.encoding;
  for (let index = 0; index < cluster.glyphCount; index++) hash = (hash + glyphOf(cluster, index)) * 0x9e3779b1;
  return slots + ((hash >>> (32 - SLOT_BITS)) << 2);
}

export function codeOf(entry: KnownCluster, index: i32): Code {
  return recordAt<Code>(entry.codes, index);
}

export function findCluster(cluster: ShownCluster): KnownCluster {
  const entry = slots === 0 ? UNKNOWN : load<KnownCluster>(slotOf(cluster));
  if (entry === UNKNOWN || entry.encoding !== cluster.encoding || entry.isReversed !== cluster.isReversed)
    return UNKNOWN;
  if (entry.glyphCount !== cluster.glyphCount || entry.length !== cluster.length) return UNKNOWN;
  let difference = 0;
  for (let index = 0; index < entry.glyphCount; index++)
    difference |= codeOf(entry, index).glyph ^ glyphOf(cluster, index);
  for (let at = 0; at < entry.length << 1; at += 2)
    difference |= load<u16>(entry.text + at) ^ load<u16>(cluster.text + at);
  return difference === 0 ? entry : UNKNOWN;
}

/** Makes an entry whose codes and span are yet to be filled in. */
export function addCluster(cluster: ShownCluster, spanLength: i32): KnownCluster {
  if (slots === 0) slots = allocateOrTrap(4 << SLOT_BITS);
  if (known.taken > MOST_BYTES) {
    known.clear();
    memory.fill(slots, 0, 4 << SLOT_BITS);
  }
  const entry = known.make<KnownCluster>();
  entry.encoding = cluster.encoding;
  entry.isReversed = cluster.isReversed;
  entry.glyphCount = cluster.glyphCount;
  entry.length = cluster.length;
  entry.spanLength = spanLength;
  entry.codes = known.take(cluster.glyphCount * <i32>offsetof<Code>());
  entry.text = known.take(cluster.length << 1);
  entry.span = known.take(spanLength);
  for (let index = 0; index < cluster.glyphCount; index++) codeOf(entry, index).glyph = glyphOf(cluster, index);
  memory.copy(entry.text, cluster.text, cluster.length << 1);
  store<KnownCluster>(slotOf(cluster), entry);
  return entry;
}
