import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Styles } from "../../src/fo/parse.ts";
import { PROPERTIES } from "../../src/fo/properties/properties.ts";
import { SHORTHANDS } from "../../src/fo/properties/shorthands.ts";
import { find, inFlow, parse, styleIn, styleOf } from "./kit.ts";

const relative = (fixed: number, fraction: number) => ({ fixed, fraction, units: 0, outer: [] });

test.each([
  ["1in", 72_000],
  ["2.54cm", 72_000],
  ["25.4mm", 72_000],
  ["1pc", 12_000],
  ["3px", 3000],
  ["+.5pt", 500],
  ["1.5em", 18_000],
  ["1e1pt", 10_000],
  ["0", 0],
  ["10pt - 2pt", 8000],
  ["10pt-2pt", 8000],
  ["2*3pt + 4pt div 5", 6800],
  ["-(1pt + 2pt) * 2", -6000],
  ["(5 mod -2) * 1pt", 1000],
  ["-5pt mod 2pt", -1000],
  ["2pt * 3pt div 1pt", 6000],
  ["floor(1.4in div 1.0in)*1.0in", 72_000],
  ["ceiling(-1.5) * 1pt", -1000],
  ["round(-2.5) * 1pt", -2000],
  ["min(1em, 1in)", 12_000],
  ["max(0, 3pt)", 3000],
  ["abs(-3pt)", 3000],
  ["50%", relative(0, 0.5)],
  ["(100% - 2em) div 2", relative(-12_000, 0.5)],
  ["10% - 10%", 0],
])("the length %s", (text, expected) => {
  expect(styleOf(`text-indent="${text}"`).textIndent).toEqual(expected);
});

test.each([
  ["12", 12_000, "needs a unit"],
  ["12 pt", 12_000, "no space before the unit"],
  ["12PT", 12_000, "lower case"],
  ["12pr", 0, '"pr" is not one of the units'],
  ["1,5pt", 1500, "decimal comma"],
  ["1pt,5pt", 0, '"," is not expected'],
  ["1pt + 2", 0, "mixes numbers and lengths"],
  ["1pt * 1pt", 0, "must be a length"],
  ["1pt div 0", 0, "divides by zero"],
  ["(1pt", 0, "ends too soon"],
  [`${"abs(5%) + ".repeat(70)}1pt`, 0, "too many functions"],
  ["sqrt(4)", 0, "no function sqrt()"],
  ["floor(1pt)", 0, "without a unit"],
  ["1e9pt", 0, "at most"],
  [`${"(".repeat(5000)}1pt`, 0, "nests more than"],
])("the faulty length %.20s", (text, expected, reason) => {
  const { root, warnings } = parse(inFlow(`\n  <block id="x" text-indent="${text}"/>`));
  expect(find(root, "x").style.textIndent).toBe(expected);
  expect(warnings).toMatchObject([
    { code: "invalid-value", message: expect.stringContaining(reason), line: 2, column: 3 },
  ]);
});

test.each([
  ["red", { red: 1, green: 0, blue: 0, alpha: 1, cmyk: null, icc: null }],
  ["DarkBlue", { blue: 139 / 255 }],
  ["#0f0", { red: 0, green: 1 }],
  ["#00000033", { alpha: 0.2 }],
  ["rgb(255, 51, 0)", { red: 1, green: 0.2 }],
  ["rgb(100%, 20%, 300)", { red: 1, green: 0.2, blue: 1 }],
  ["system-color(white)", { red: 1, blue: 1 }],
  ["cmyk(0, 100%, 1, 0.5)", { red: 0.5, green: 0, cmyk: [0, 1, 1, 0.5] }],
  ["rgb-icc(255, 0, 0, press, 0.1, 0.2)", { red: 1, icc: { profile: "press", components: [0.1, 0.2] } }],
  ["rgb-icc(0, 0, 255, #CMYK, 1, 1, 0, 0)", { blue: 1, cmyk: [1, 1, 0, 0], icc: null }],
  ["rgb-icc(#CMYK, 0, 0, 0, 1)", { red: 0, cmyk: [0, 0, 0, 1] }],
  ["rgb-icc(#Grayscale, 0.25)", { red: 0.25, cmyk: [0, 0, 0, 0.75] }],
  ["rgb-icc(0, 255, 0, #Separation, 'Lime')", { green: 1, icc: null }],
])("the colour %s", (text, expected) => {
  expect(styleOf(`color="${text}"`).color).toMatchObject(expected);
});

describe("functions that read properties", () => {
  test("from-parent and inherit read the parent, and from-nearest-specified-value skips it", () => {
    const outer = 'padding-left="3pt" background-color="red"';
    expect(styleOf(outer, 'padding="inherit"').start.padding).toBe(3000);
    expect(styleOf(outer, 'padding-top="from-parent(padding-start) * 2"').before.padding).toBe(6000);
    expect(styleOf(outer, "", 'background-color="from-parent()"').backgroundColor).toBeNull();
    expect(styleOf(outer, "", 'background-color="from-nearest-specified-value()"').backgroundColor?.red).toBe(1);
  });

  test("inherited-property-value reads other properties, compounds and components", () => {
    expect(styleOf('color="red"', 'background-color="inherited-property-value(color)"').backgroundColor?.red).toBe(1);
    expect(styleOf('start-indent="1pt"', 'start-indent="inherited-property-value() + 2pt"').startIndent).toBe(3000);
    const outer = 'space-before="4pt" space-before.maximum="6pt"';
    expect(styleOf(outer, 'space-after="from-parent(space-before)"').spaceAfter.maximum).toBe(6000);
    expect(styleOf(outer, 'text-indent="from-parent(space-before.maximum)"').textIndent).toBe(6000);
  });

  test("a function as a shorthand's value applies to each longhand", () => {
    expect(styleOf('border="2pt dotted"', 'border="from-parent(border)"').end.border).toMatchObject({ width: 2000 });
  });

  test("system-font gives the default font", () => {
    expect(styleOf('font-size="30pt"', 'font-size="system-font(caption)"').fontSize).toBe(12_000);
  });

  test("body-start and label-end are those of the nearest list-block", () => {
    const list = (
      label: string,
      body: string,
    ) => `<list-block start-indent="10pt" provisional-distance-between-starts="30pt">
      <list-item start-indent="99pt"><list-item-label provisional-label-separation="1pt" ${label} end-indent="label-end()">
      <block/></list-item-label><list-item-body ${body} start-indent="body-start()"><block/></list-item-body></list-item>
      </list-block>`;
    expect(styleIn(list("", 'id="x"')).startIndent).toBe(40_000);
    expect(styleIn(list('id="x"', "")).endIndent).toEqual(relative(-34_000, 1));
  });

  test("from-table-column follows spans and column numbers", () => {
    const cell = (attributes = "") =>
      `<table-cell ${attributes} text-align="from-table-column()"><block color="from-table-column()"/></table-cell>`;
    const table = (
      rows: string,
    ) => `<table><table-column text-align="center"/><table-column text-align="end" color="red"/>
      <table-column column-number="1" number-columns-spanned="2" text-align="justify"/><table-column text-align="'.'"/>
      <table-body><table-row>${rows}</table-row></table-body></table>`;
    expect(styleIn(table(cell('id="x"') + cell())).textAlign).toBe("center");
    expect(styleIn(table(cell('id="x" number-columns-spanned="2"'))).textAlign).toBe("justify");
    expect(styleIn(table(cell('id="x" column-number="3"'))).alignString).toBe(".");
    const spanned = table(`${cell('number-rows-spanned="2"')}${cell()}</table-row><table-row>${cell('id="x"')}`);
    expect(styleIn(spanned).textAlign).toBe("end");
    expect(find(parse(inFlow(spanned)).root, "x").firstChild?.style.color.red).toBe(1);
  });

  test("merge-property-values takes the state of an unvisited link", () => {
    const style =
      styleIn(`<block><multi-properties font-size="9pt"> <multi-property-set active-state="link" color="blue"/>
      <multi-property-set active-state="hover" color="red" font-size="20pt"/>
      <wrapper id="x" color="merge-property-values()" font-size="merge-property-values()"/></multi-properties></block>`);
    expect(style).toMatchObject({ color: { red: 0, blue: 1 }, fontSize: 9000 });
  });
});

test("random arithmetic agrees with JavaScript's", () => {
  type Term = readonly [string, number];
  const { term } = fc.letrec<{ term: Term }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      fc.integer({ min: -50, max: 50 }).map((n): Term => [`${n}pt`, n * 1000]),
      fc.tuple(tie("term"), tie("term")).map(([a, b]): Term => [`${a[0]} - (${b[0]})`, a[1] - b[1]]),
      fc.tuple(tie("term"), tie("term")).map(([a, b]): Term => [`max(${a[0]}, ${b[0]})`, Math.max(a[1], b[1])]),
      fc.tuple(tie("term"), tie("term")).map(([a, b]): Term => [`${a[0]} + 4 * (${b[0]}) div 2`, a[1] + 2 * b[1]]),
    ),
  }));
  const agrees = ([text, value]: Term) => styleOf(`text-indent="${text}"`).textIndent === value;
  fc.assert(fc.property(term, agrees), { seed: 1, numRuns: 300 });
});

function flaws(value: unknown, path: string): string[] {
  if (value === undefined || (typeof value === "number" && !Number.isFinite(value))) return [path];
  if (typeof value !== "object" || value === null || path === ".declaration" || path === ".problems") return [];
  return Object.entries(value).flatMap(([key, part]) => flaws(part, `${path}.${key}`));
}

test("any value of any property gives a sound style, with or without a warning", () => {
  const names = [...PROPERTIES.values()]
    .filter(({ name }) => !name.startsWith("#"))
    .flatMap(({ name, type }) => [name, ...Object.keys(type.components ?? {}).map((part) => `${name}.${part}`)]);
  const name = fc.constantFrom(...names, ...SHORTHANDS.keys());
  const words = `0 1 -1 .5 1e400 49000pt 2pt 3em 50% 90deg ( ) , / + - * div mod ' '' 'a' # #fff auto none normal inherit solid
    always constructor __proto__ rgb( rgb-icc( cmyk( max( abs( round( rect( url( scale( body-start() label-end() larger
    proportional-column-width( from-parent( from-parent() from-table-column() from-page-master-region() é 𝒳`;
  const call = fc
    .tuple(fc.constantFrom("from-parent", "from-nearest-specified-value"), name)
    .map(([callee, argument]) => `${callee}(${argument})`);
  const token = fc.oneof(
    { arbitrary: fc.constantFrom(...words.split(/\s+/)), weight: 5 },
    { arbitrary: call, weight: 1 },
  );
  const text = fc.tuple(fc.array(token, { maxLength: 5 }), fc.constantFrom("", " ")).map(([all, gap]) => all.join(gap));
  const attributes = fc
    .uniqueArray(fc.tuple(name, fc.oneof(token, text)), { selector: ([key]) => key, minLength: 5, maxLength: 12 })
    .map((pairs) => pairs.map(([key, value]) => `${key}="${value}"`).join(" "));
  const styles = new Styles();
  const isSound = (outer: string, inner: string) => {
    const { root } = parse(inFlow(`<block-container ${outer}><block id="x" ${inner}/></block-container>`), { styles });
    expect(flaws(find(root, "x").style, "")).toEqual([]);
    expect(flaws(find(root, "block-container").style, "")).toEqual([]);
  };
  fc.assert(fc.property(attributes, attributes, isSound), { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) });
});
