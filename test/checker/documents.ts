// Random documents. The font is 10 pt Courier on 10 pt lines, and pages are small, so that most things meet a break.
import fc, { type Arbitrary } from "fast-check";
import { blockLevel, type Place } from "./random-content.ts";
import { length, merged, sometimes } from "./random-traits.ts";
import { type Attributes, type Fo, fo } from "./source.ts";

const FLOW: Place = { depth: 3, breaks: true, asides: true, sideFloats: true, spans: true, indents: true };

const columns = sometimes(3, { "column-count": fc.constantFrom("2", "2", "3"), "column-gap": length(0, 12) });

/** A second body, where there is one, lies below the first. */
function master(name: string, hasTwoBodies: boolean): Arbitrary<Fo> {
  const size = fc.record({ width: fc.integer({ min: 140, max: 300 }), height: fc.integer({ min: 80, max: 260 }) });
  return fc.tuple(size, columns, columns).map(([{ width, height }, first, second]) => {
    const wider = Math.max(...[first, second].map((body) => Number(body["column-count"] ?? 1)));
    const page = {
      "master-name": name,
      "page-width": `${width + 100 * (wider - 1)}pt`,
      "page-height": `${hasTwoBodies ? 2 * height : height}pt`,
    };
    if (!hasTwoBodies) return fo("simple-page-master", page, fo("region-body", first));
    const upper = fo("region-body", { ...first, "region-name": "upper", "margin-bottom": `${height}pt` });
    const lower = fo("region-body", { ...second, "region-name": "lower", "margin-top": `${height}pt` });
    return fo("simple-page-master", page, upper, lower);
  });
}

const CONDITIONS: Attributes[] = [
  { "page-position": "only" },
  { "page-position": "last" },
  { "page-position": "first" },
  { "blank-or-not-blank": "blank" },
  { "odd-or-even": "even" },
];

function masters(hasTwoBodies: boolean): Arbitrary<Fo[]> {
  const names = ["a", "b", "c"];
  const conditions = fc.oneof(fc.constant([]), fc.subarray(CONDITIONS));
  return fc.tuple(conditions, ...names.map((name) => master(name, hasTwoBodies))).map(([chosen, ...simple]) => {
    const alternatives = [...chosen, {}].map((condition, i) =>
      fo("conditional-page-master-reference", {
        ...condition,
        "master-reference": i === chosen.length ? "a" : names[1 + (i % 2)],
      }),
    );
    const repeated = fo("repeatable-page-master-alternatives", {}, ...alternatives);
    return [...simple, fo("page-sequence-master", { "master-name": "pages" }, repeated)];
  });
}

function assignment(flows: string[], regions: string[]): Fo {
  const sources = flows.map((name) => fo("flow-name-specifier", { "flow-name-reference": name }));
  const targets = regions.map((name) => fo("region-name-specifier", { "region-name-reference": name }));
  return fo("flow-assignment", {}, fo("flow-source-list", {}, ...sources), fo("flow-target-list", {}, ...targets));
}

const separators = fc.subarray(
  ["xsl-footnote-separator", "xsl-before-float-separator"].map((name) =>
    fo("static-content", { "flow-name": name }, fo("block", {}, "--")),
  ),
);

function sequence(flowNames: string[], attributes: Attributes): Arbitrary<Fo> {
  const content = fc.array(blockLevel(FLOW), { minLength: 1, maxLength: 8 });
  const flows = flowNames.map((name) => content.map((blocks) => fo("flow", { "flow-name": name }, ...blocks)));
  const traits = merged(
    sometimes(6, { "force-page-count": fc.constantFrom("even", "odd", "end-on-even", "end-on-odd") }),
    sometimes(10, { "relative-align": fc.constant("baseline") }),
    sometimes(2, { widows: fc.constantFrom("1", "3"), orphans: fc.constantFrom("1", "3") }),
  );
  return fc
    .tuple(traits, separators, ...flows)
    .map(([own, statics, ...rest]) =>
      fo("page-sequence", { "master-reference": "pages", ...attributes, ...own }, ...statics, ...rest),
    );
}

/** Gives every word and id a number, so that no two are alike. */
function numbered(document: Fo): Fo {
  let count = 0;
  const visit = (object: Fo): Fo => ({
    ...object,
    attributes: object.attributes.id ? { ...object.attributes, id: `i${count++}` } : object.attributes,
    children: object.children.map((child) =>
      typeof child === "string" ? child.replace(/#/g, () => (count++).toString(36)) : visit(child),
    ),
  });
  return visit(document);
}

function documentsWith(flowNames: string[], ...assignments: Fo[]): Arbitrary<Fo> {
  const isMapped = assignments.length > 0;
  const map = isMapped ? [fo("flow-map", { "flow-map-name": "map" }, ...assignments)] : [];
  const sequences = fc.array(sequence(flowNames, isMapped ? { "flow-map-reference": "map" } : {}), {
    minLength: 1,
    maxLength: isMapped ? 1 : 2,
  });
  const font = { "font-family": "Courier", "font-size": "10pt", "line-height": "10pt" };
  return fc
    .tuple(masters(isMapped), sequences)
    .map(([set, content]) => numbered(fo("root", font, fo("layout-master-set", {}, ...set, ...map), ...content)));
}

const documents = fc.oneof(
  { weight: 17, arbitrary: documentsWith(["xsl-region-body"]) },
  { weight: 1, arbitrary: documentsWith(["one"], assignment(["one"], ["upper", "lower"])) },
  { weight: 1, arbitrary: documentsWith(["one", "two"], assignment(["one", "two"], ["upper"])) },
  {
    weight: 1,
    arbitrary: documentsWith(["one", "two"], assignment(["one"], ["upper"]), assignment(["two"], ["lower"])),
  },
);

export const randomDocument = (seed: number): Fo => fc.sample(documents, { seed, numRuns: 1, unbiased: true })[0];
