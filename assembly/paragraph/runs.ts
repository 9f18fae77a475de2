// Gives text its fonts. Most is in its lettering's ordinary font. Other paragraphs are divided into runs by the host.
import { unitAt } from "../lines/characters";
import { recordAt } from "../memory";
import { Has, ItemFlag, LetteringFlag, Rank } from "../records/paragraph";
import { isOrdinary, Shaper } from "../shaping/tables";
import { Item, Paragraph } from "./records";
import { itemAt, paragraphs } from "./store";

const LANES = 8;

function isAllOrdinary(shaper: Shaper, text: usize, length: i32): bool {
  for (let position = 0; position < length; ) {
    const units = v128.load(text + (position << 1));
    const doubtful = i16x8.bitmask(i16x8.ge_u(i16x8.sub(units, i16x8.splat(0x20)), i16x8.splat(0x5f)));
    position += doubtful === 0 ? LANES : ctz(doubtful);
    if (doubtful !== 0 && position < length && !isOrdinary(shaper, unitAt(text, position++))) return false;
  }
  return true;
}

/** Gives an item its lettering's ordinary font, and says whether that is known to be right for these units of it. */
export function takeOrdinaryFont(item: Item, text: usize, length: i32): bool {
  const lettering = item.lettering;
  item.shaper = lettering.shaper;
  item.ink = lettering.ink;
  if (lettering.flags & LetteringFlag.NotableText) item.flags |= ItemFlag.Notable;
  return lettering.shaper !== 0 && isAllOrdinary(changetype<Shaper>(lettering.shaper), text, length);
}

/** The items that `addRun` takes its runs from. */
let undivided: usize = 0;

/** Empties a paragraph of its items, and makes room for `count` runs of them. */
export function beginRuns(paragraph: Paragraph, count: i32): void {
  undivided = paragraph.items;
  paragraph.items = paragraphs.take(count * offsetof<Item>());
  paragraph.itemCount = 0;
  paragraph.has &= ~Has.UnknownRuns;
}

/** Appends part of the item that was at `index`, for the host to give it a font and a level. */
export function addRun(paragraph: Paragraph, index: i32, start: i32, end: i32): Item {
  const whole = recordAt<Item>(undivided, index);
  const run = itemAt(paragraph, paragraph.itemCount++);
  memory.copy(changetype<usize>(run), changetype<usize>(whole), offsetof<Item>());
  run.start = start;
  run.end = end;
  if (start > whole.start) {
    run.keepAtStart = whole.lettering.keepInside;
    run.keepWith = Rank.Free;
  }
  return run;
}
