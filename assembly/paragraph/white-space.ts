// White space within one text (XSL 1.1 §7.16.7, §7.16.8, §7.16.12). Only spaces and line feeds remain.
import { LetteringFlag, Unit } from "../records/paragraph";
import { Lettering } from "./records";

const TAB = 0x09;
const RETURN = 0x0d;
const LANES = 8;

/** How many of the units at `source` need no treatment, up to eight. */
function regularCount(source: usize, followsBlank: bool, flags: i32): i32 {
  const units = v128.load(source);
  const controls = i16x8.bitmask(i16x8.lt_u(units, i16x8.splat(<i16>Unit.Space)));
  const spaces = i16x8.bitmask(i16x8.eq(units, i16x8.splat(<i16>Unit.Space)));
  const repeated = flags & LetteringFlag.Collapses ? spaces & ((spaces << 1) | <i32>followsBlank) : 0;
  return ctz(controls | (flags & LetteringFlag.IgnoresSpaces ? spaces : repeated) | (1 << LANES));
}

/**
 * Copies `length` units from `source` to `target`, and returns how many remain. Both have room for eight more. With
 * `trims`, which is only for text that collapses, no space comes first.
 */
export function treatWhiteSpace(source: usize, length: i32, target: usize, lettering: Lettering, trims: bool): i32 {
  const flags = lettering.flags;
  const collapses = (flags & LetteringFlag.Collapses) !== 0;
  const stop = source + (length << 1);
  let out = target;
  let previous: i32 = trims ? Unit.LineFeed : Unit.None;
  while (source < stop) {
    const followsBlank = previous === Unit.Space || previous === Unit.LineFeed;
    const regular = min(inline.always(regularCount(source, followsBlank, flags)), <i32>(stop - source) >> 1);
    if (regular > 0) {
      v128.store(out, v128.load(source));
      source += regular << 1;
      out += regular << 1;
      previous = load<u16>(source - 2);
      continue;
    }
    let unit = <i32>load<u16>(source);
    source += 2;
    if (unit === Unit.LineFeed) unit = lettering.lineFeed;
    else if (unit === TAB || unit === RETURN) unit = Unit.Space;
    const isDropped = (flags & LetteringFlag.IgnoresSpaces) !== 0 || (collapses && followsBlank);
    if (unit === Unit.None || (unit === Unit.Space && isDropped)) continue;
    if (unit === Unit.LineFeed && collapses && previous === Unit.Space) out -= 2;
    store<u16>(out, unit);
    out += 2;
    previous = unit;
  }
  return <i32>(out - target) >> 1;
}
