import fc, { type Arbitrary } from "fast-check";
import {
  borders,
  breaks,
  frames,
  indents,
  keeps,
  length,
  merged,
  NOTHING,
  rarely,
  sometimes,
  spaces,
} from "./random-traits.ts";
import { type Attributes, type Fo, fo } from "./source.ts";

/** What XSL allows, or gives a meaning to, at some place in a document. */
export interface Place {
  readonly depth: number;
  readonly breaks: boolean;
  /** Footnotes and before-floats. */
  readonly asides: boolean;
  readonly sideFloats: boolean;
  readonly spans: boolean;
  /** False in a list item, where another indent would put the body over the label. */
  readonly indents: boolean;
}

const APART = { breaks: false, asides: false, sideFloats: false, spans: false, indents: true };

/** Indents are inherited into reference areas, where they would soon leave no room. */
const NO_INDENTS = { "start-indent": "0pt", "end-indent": "0pt" };

const deeper = (place: Place, changes: Partial<Place> = {}): Place => ({
  ...place,
  depth: place.depth - 1,
  ...changes,
});

const words = (most: number) => fc.integer({ min: 1, max: most }).map((count) => "w# ".repeat(count));

const some = <T>(arbitrary: Arbitrary<T>, maxLength: number) => fc.array(arbitrary, { minLength: 1, maxLength });

function object(name: string, traits: Arbitrary<Attributes>, content: Arbitrary<(Fo | string)[]>): Arbitrary<Fo> {
  return fc.tuple(traits, content).map(([attributes, children]) => fo(name, attributes, ...children));
}

function weighted<T>(...choices: [weight: number | false, make: () => Arbitrary<T>][]): Arbitrary<T> {
  return fc.oneof(...choices.flatMap(([weight, make]) => (weight ? [{ weight, arbitrary: make() }] : [])));
}

const ids = sometimes(4, { id: fc.constant("#") });

const blockTraits = (place: Place) => merged(spaces, frames, keeps, ids, place.breaks ? breaks : NOTHING);

const apart = (depth: number, most: number) => some(blockLevel({ ...APART, depth }), most);

const shortBlock = words(2).map((text) => fo("block", {}, text));

function footnote(): Arbitrary<Fo> {
  const body = object("footnote-body", fc.constant(NO_INDENTS), fc.oneof(apart(0, 1), apart(0, 2), apart(1, 1)));
  return body.map((note) => fo("footnote", {}, fo("inline", {}, "n#"), note));
}

const beforeFloat = () => object("float", fc.constant({ float: "before", ...NO_INDENTS }), apart(0, 2));

function sideFloat(): Arbitrary<Fo> {
  const traits = merged(
    fc.record({ float: fc.constantFrom("start", "end", "start", "end", "inside", "outside") }),
    sometimes(4, { clear: fc.constantFrom("start", "end", "both") }),
    fc.constant(NO_INDENTS),
  );
  const sized = object("block-container", fc.record({ width: length(24, 50) }), some(shortBlock, 3));
  return object("float", traits, fc.oneof(some(shortBlock, 4), fc.tuple(sized)));
}

function inlineLevel(place: Place): Arbitrary<Fo | string> {
  const container = fc.constant({ width: "30pt", ...NO_INDENTS });
  return weighted<Fo | string>(
    [24, () => words(place.depth > 1 ? 30 : 8)],
    [3, () => object("inline", sometimes(2, { "padding-start": length(1, 3) }), fc.tuple(words(6)))],
    [place.depth > 1 && 1, () => object("inline", NOTHING, fc.tuple(words(3), inner(place), words(3)))],
    [place.depth > 1 && 1, () => object("inline-container", container, some(shortBlock, 2))],
    [place.asides && 3, footnote],
    [place.asides && 1, beforeFloat],
    [place.sideFloats && 1, sideFloat],
  );
}

const inner = (place: Place) => blockLevel(deeper(place, { spans: false }));

function block(place: Place): Arbitrary<Fo> {
  const traits = merged(
    blockTraits(place),
    place.indents ? indents : NOTHING,
    place.spans ? sometimes(12, { span: fc.constant("all") }) : NOTHING,
    place.sideFloats ? sometimes(15, { clear: fc.constantFrom("start", "end", "both") }) : NOTHING,
    sometimes(20, { "intrusion-displace": fc.constantFrom("line", "indent", "block") }),
  );
  const content = weighted<(Fo | string)[]>(
    [1, () => fc.constant([])],
    [14, () => some(inlineLevel(place), place.depth > 1 ? 3 : 2)],
    [place.depth > 0 && 4, () => some(inner(place), 4)],
    [place.depth > 0 && 2, () => some(fc.oneof(inlineLevel(place), inner(place)), 4)],
  );
  return object("block", traits, content);
}

function container(place: Place): Arbitrary<Fo> {
  const align = sometimes(2, { "display-align": fc.constantFrom("center", "after") });
  const line = fc.constant<Fo[]>([fo("block", NO_INDENTS, "#")]);
  const absolute = fc.record({ "absolute-position": fc.constant("absolute"), top: length(0, 30), left: length(0, 30) });
  return weighted(
    [4, () => object("block-container", blockTraits(place), some(inner(place), 3))],
    [
      2,
      () => object("block-container", merged(blockTraits(place), align, fc.record({ height: length(10, 40) })), line),
    ],
    [place.asides && 1, () => object("block-container", absolute, line)],
  );
}

function list(place: Place): Arbitrary<Fo> {
  const label = object(
    "list-item-label",
    fc.constant({ "end-indent": "label-end()" }),
    some(fc.constant(fo("block", {}, "#")), 2),
  );
  const body = object(
    "list-item-body",
    fc.constant({ "start-indent": "body-start()" }),
    some(inner({ ...place, indents: false }), 2),
  );
  const item = object("list-item", blockTraits(place), fc.tuple(label, body));
  const distances = fc.constant({
    "provisional-distance-between-starts": "20pt",
    "provisional-label-separation": "2pt",
  });
  return object("list-block", merged(blockTraits(place), distances), some(item, 4));
}

interface Slot {
  readonly cell: Fo;
  readonly across: number;
  readonly down: number;
}

/** Gives each cell its column, drops those whose place is taken, and shortens spans that would collide. */
function rowsOf(rows: [Attributes, Slot[]][]): Fo[] {
  const freeFrom = rows[0][1].map(() => 0);
  return rows.flatMap(([attributes, slots], y) => {
    const cells = slots.flatMap(({ cell, across, down }, x) => {
      if (freeFrom[x] > y) return [];
      const width = across === 2 && freeFrom[x + 1] <= y ? 2 : 1;
      // The first column never spans rows, so that every row has a cell.
      const height = x === 0 ? 1 : Math.min(down, rows.length - y);
      freeFrom.fill(y + height, x, x + width);
      const spans = {
        "column-number": `${x + 1}`,
        ...(width > 1 && { "number-columns-spanned": `${width}` }),
        ...(height > 1 && { "number-rows-spanned": `${height}` }),
      };
      return [{ ...cell, attributes: { ...cell.attributes, ...spans } }];
    });
    return [fo("table-row", attributes, ...cells)];
  });
}

function tablePart(name: string, columns: number, mostRows: number, place: Place): Arbitrary<Fo> {
  const isBody = name === "table-body";
  const align = sometimes(8, { "display-align": fc.constantFrom("center", "after") });
  const noted = () => fc.tuple(words(1), footnote()).map((content) => [fo("block", {}, ...content)]);
  const content = weighted(
    [12, () => fc.tuple(shortBlock)],
    [isBody && 6, () => some(blockLevel(place), 2)],
    [!isBody && place.asides && 1, noted],
  );
  const slot = fc.record({
    cell: object("table-cell", merged(frames, align), content),
    across: rarely(6, fc.constant(2), 1),
    down: rarely(5, fc.constantFrom(2, 3), 1),
  });
  const traits = merged(
    isBody ? keeps : NOTHING,
    isBody && place.breaks ? breaks : NOTHING,
    sometimes(10, { height: length(5, 30) }),
  );
  const row = fc.tuple(traits, fc.array(slot, { minLength: columns, maxLength: columns }));
  return some(row, mostRows).map((rows) => fo(name, NO_INDENTS, ...rowsOf(rows)));
}

function table(place: Place, outer: Arbitrary<Attributes>): Arbitrary<Fo> {
  const inside = deeper(place, { spans: false, depth: Math.min(1, place.depth - 1) });
  const model = fc.oneof(
    fc.record({ "border-collapse": fc.constantFrom("collapse", "collapse-with-precedence") }),
    merged(fc.constant({ "border-collapse": "separate" }), sometimes(2, { "border-separation": length(1, 4) })),
  );
  const traits = merged(
    outer,
    model,
    rarely(2, fc.constant<Attributes>({ "table-layout": "fixed", width: "100%" }), {}),
    sometimes(6, { "table-omit-header-at-break": fc.constant("true") }),
    sometimes(6, { "table-omit-footer-at-break": fc.constant("true") }),
  );
  const withColumns = (count: number) => {
    const optional = (name: string) => rarely<Fo[]>(3, fc.tuple(tablePart(name, count, 2, inside)), []);
    const bodies = some(tablePart("table-body", count, place.depth > 2 ? 5 : 2, inside), place.depth > 2 ? 2 : 1);
    const parts = fc.tuple(optional("table-header"), optional("table-footer"), bodies);
    const declared = Array.from({ length: count }, () => fo("table-column"));
    return parts.map((all) => [...declared, ...all.flat()]);
  };
  return object("table", traits, fc.oneof(...(place.depth > 2 ? [1, 2, 3] : [1, 2]).map(withColumns)));
}

function captioned(place: Place): Arbitrary<Fo> {
  const side = fc.record({ "caption-side": fc.constantFrom("before", "after", "before", "after", "start", "end") });
  const caption = object(
    "table-caption",
    NOTHING,
    some(object("block", fc.constant(NO_INDENTS), fc.tuple(words(2))), 2),
  );
  return object("table-and-caption", merged(blockTraits(place), side), fc.tuple(caption, table(place, borders)));
}

const known = new Map<string, Arbitrary<Fo>>();

export function blockLevel(place: Place): Arbitrary<Fo> {
  const key = JSON.stringify(place, Object.keys(place).sort());
  const nests = place.depth > 0;
  const arbitrary =
    known.get(key) ??
    weighted(
      [24, () => block(place)],
      [nests && 3, () => container(place)],
      [nests && 3, () => list(place)],
      [nests && place.depth + 1, () => table(place, blockTraits(place))],
      [place.depth > 1 && 1, () => captioned(place)],
      [nests && 1, () => object("wrapper", merged(ids, ids), some(inner(place), 2))],
      [nests && 1, () => object("wrapper", NOTHING, fc.tuple(fc.constant(fo("wrapper", { id: "#" })), inner(place)))],
    );
  known.set(key, arbitrary);
  return arbitrary;
}
