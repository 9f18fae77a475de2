import { setFlagsFromString } from "node:v8";
import { describe, expect, test } from "vitest";
import { Styles } from "../../src/fo/parse.ts";
import { FORCE, KEEP_ALWAYS, KEEP_AUTO, NO_BORDER, NO_KEEP, NO_SPACE } from "../../src/fo/values/values.ts";
import { descendants, find, inFlow, inRoot, parse, refusal, sequence, styleIn, styleOf } from "./kit.ts";

const exact = (length: unknown) => ({ minimum: length, optimum: length, maximum: length });
const RED = { red: 1, green: 0, blue: 0 };

test.each<[string, object]>([
  [
    "",
    { fontSize: 12_000, fontFamily: ["sans-serif"], lineHeight: exact(14_400), widows: 2, borderCollapse: "collapse" },
  ],
  [`font-family="'Times, New',  Arial Black,serif"`, { fontFamily: ["Times, New", "Arial Black", "serif"] }],
  ['font-size="150%" text-indent="2em"', { fontSize: 18_000, textIndent: 36_000, lineHeight: exact(21_600) }],
  ['font-size="2em"', { fontSize: 24_000 }],
  [
    'font-size="larger" font-weight="bolder" font-stretch="narrower"',
    { fontSize: 14_400, fontWeight: 700, fontStretch: 87.5 },
  ],
  [
    'font="italic 600 10pt/1.5 A, B"',
    { fontStyle: "italic", fontWeight: 600, lineHeight: exact(15_000), fontFamily: ["A", "B"] },
  ],
  ['font="small-caps 10pt A" font-size="8pt"', { fontVariant: "small-caps", fontSize: 8000 }],
  ['xml:lang="zh-Hant-tw"', { language: "zh", script: "Hant", country: "TW" }],
  ['language="pt_br"', { language: "pt", country: "BR" }],
  ['language="deu"', { language: "de" }],
  ['space-before="4pt" space-before.maximum="6pt"', { spaceBefore: { minimum: 4000, maximum: 6000, retain: false } }],
  ['space-before.optimum="4pt"', { spaceBefore: { minimum: 0, optimum: 4000, maximum: 4000 } }],
  ['space-after.minimum="9pt" space-after.optimum="4pt"', { spaceAfter: exact(4000) }],
  ['space-after.precedence="force"', { spaceAfter: { precedence: FORCE } }],
  ['margin-top="10pt" space-before.minimum="4pt"', { spaceBefore: { ...exact(10_000), retain: true } }],
  ['margin="1pt 2pt" space-before="4pt"', { spaceBefore: exact(4000), spaceAfter: exact(1000), endIndent: 2000 }],
  ['keep-together="3" keep-together.within-line="auto"', { keepTogether: { line: KEEP_AUTO, column: 3, page: 3 } }],
  [
    'page-break-before="left" page-break-after="avoid"',
    { breakBefore: "even-page", keepWithNext: { page: KEEP_ALWAYS } },
  ],
  ['page-break-inside="avoid"', { keepTogether: { line: KEEP_AUTO, column: KEEP_ALWAYS } }],
  ['letter-spacing="0.1em"', { letterSpacing: exact(1200), wordSpacing: "normal" }],
  ['word-spacing.maximum="2pt"', { wordSpacing: { optimum: 0, maximum: 2000 } }],
  ['leader-length.optimum="1in"', { leaderLength: { minimum: 0, optimum: 72_000, maximum: { fraction: 1 } } }],
  ['width="5pt" max-width="none"', { inlineProgressionDimension: { minimum: 5000, maximum: "auto" } }],
  ['min-height="5pt"', { blockProgressionDimension: { minimum: 5000, optimum: "auto" } }],
  ['width="auto" inline-progression-dimension="5pt"', { inlineProgressionDimension: exact(5000) }],
  ['padding="1pt 2pt + 1pt 4pt"', { before: { padding: 1000 }, start: { padding: 3000 }, after: { padding: 4000 } }],
  ['padding="1pt" padding-before.conditionality="retain"', { before: { padding: 1000, retainPadding: true } }],
  ['border-after-width.length="3pt" border-after-style="solid"', { after: { border: { width: 3000 } } }],
  ['color="red" border="thick dotted"', { end: { border: { width: 2000, style: "dotted", color: RED } } }],
  [
    'border="solid rgb(255, 0, 0)" border-top="hidden"',
    { before: { border: { width: 0 } }, end: { border: { color: RED } } },
  ],
  ['border-top="solid 3pt" border-width="1pt" border="2pt"', { before: { border: { width: 3000 } } }],
  ['border-style="solid" border-color="transparent"', { start: { border: { width: 1000, color: null } } }],
  ['border-left="2pt solid" border-start-width="3pt"', { start: { border: { width: 3000 } } }],
  ['padding-left="2pt" padding-start="3pt"', { start: { padding: 2000 } }],
  ['border-spacing="1pt 2pt"', { borderSeparation: { inline: 1000, block: 2000 } }],
  [
    `background="url('a, b.png') no-repeat red bottom right"`,
    { backgroundImage: "a, b.png", backgroundColor: RED, backgroundRepeat: "no-repeat" },
  ],
  ['background-position="top"', { backgroundPositionHorizontal: { fraction: 0.5 }, backgroundPositionVertical: 0 }],
  ['position="fixed"', { absolutePosition: "fixed", relativePosition: "static" }],
  ['size="4in 6in"', { pageWidth: 288_000, pageHeight: 432_000 }],
  ['vertical-align="text-top"', { alignmentBaseline: "text-before-edge" }],
  ['vertical-align="super"', { baselineShift: "super" }],
  ['vertical-align="-2pt"', { alignmentAdjust: -2000 }],
  [
    'white-space="pre" wrap-option="wrap"',
    { linefeedTreatment: "preserve", whiteSpaceCollapse: false, wrapOption: "wrap" },
  ],
  ['text-align=","', { textAlign: "start", alignString: "," }],
  [
    'text-shadow="1pt 2pt red, 3pt 0"',
    {
      textShadow: [
        { x: 1000, y: 2000, color: RED },
        { x: 3000, color: { red: 0 } },
      ],
    },
  ],
  ['clip="rect(1pt, auto, 2pt, 3pt)"', { clip: [1000, 0, 2000, 3000] }],
  [
    'reference-orientation="-90" glyph-orientation-vertical="100grad"',
    { referenceOrientation: 270, glyphOrientationVertical: 90 },
  ],
  [
    'allowed-width-scale="50% any" intrinsic-scale-value="25%"',
    { allowedWidthScale: [0.5, "any"], intrinsicScaleValue: 0.25 },
  ],
  ['character=" " column-count="0" orphans="2.6"', { character: " ", columnCount: 1, orphans: 3 }],
  ['color="red"', { changeBarColor: RED }],
  ['fox:transform="translate(1000 2000) scale(2)"', { transform: [2, 0, 0, 2, 1000, 2000] }],
  [
    'fox:border-radius="1pt 2pt / 3pt"',
    { corners: [1000, 2000, 1000, 2000].map((inline) => ({ inline, block: 3000 })) },
  ],
  ['axf:column-rule="2pt dashed red"', { columnRule: { width: 2000, style: "dashed", color: RED } }],
  ['axf:diagonal-border-style="wave"', { diagonal: { width: 1000, style: "wave" }, reverseDiagonal: NO_BORDER }],
  [
    'fox:bleed="1pt 2pt" axf:crop-offset="3pt"',
    { bleed: [1000, 2000, 1000, 2000], cropOffset: [3000, 3000, 3000, 3000] },
  ],
  ['fox:widow-content-limit="3 * 1em"', { widowContentLimit: 36_000 }],
])("%s", (attributes, expected) => {
  expect(styleOf(attributes)).toMatchObject(expected);
});

test.each([
  ["proportional-column-width(2) + 1pt", { fixed: 1000, fraction: 0, units: 2, outer: [] }],
  ["proportional-column-width(25%)", { fixed: 0, fraction: 0, units: 25, outer: [] }],
  ["proportional-column-width(0)", 0],
])("column-width=%s", (width, expected) => {
  expect(styleOf(`column-width="${width}"`).columnWidth).toEqual(expected);
});

test("initial compounds are the shared objects", () => {
  const style = styleOf('space-before="0pt" keep-with-next="auto" border="1pt none"');
  expect(style.spaceBefore).toBe(NO_SPACE);
  expect(style.keepWithNext).toBe(NO_KEEP);
  expect(style.before.border).toBe(NO_BORDER);
});

describe("inheritance", () => {
  test("passes on only inherited properties", () => {
    const style = styleOf('color="red" padding="1pt" role="H1" keep-together="1" keep-with-next="1"', "");
    expect(style).toMatchObject({ color: RED, before: { padding: 0 }, role: "", keepTogether: { page: 1 } });
    expect(style.keepWithNext).toBe(NO_KEEP);
  });

  test.each([
    ["1.5", 30_000],
    ["normal", 24_000],
    ["150%", 18_000],
    ["1.5em", 18_000],
  ])("line-height %s under a larger font", (height, expected) => {
    expect(styleOf(`line-height="${height}"`, 'font-size="20pt"').lineHeight.optimum).toBe(expected);
    expect(styleOf(`line-height="${height}"`, 'font-size="20pt" line-height="inherit"').lineHeight.optimum).toBe(
      expected,
    );
  });

  test("a component changes an inherited compound", () => {
    const { lineHeight } = styleOf('line-height="2"', 'line-height.conditionality="discard"', 'font-size="10pt"');
    expect(lineHeight).toEqual({ ...exact(20_000), precedence: FORCE, isMargin: false, retain: false });
  });

  test("decorations add up, and keep the colour where they began", () => {
    const outer = 'color="red" text-decoration="underline overline"';
    const { textDecoration } = styleOf(outer, 'color="blue" text-decoration="no-overline line-through"');
    expect(textDecoration).toMatchObject({ underline: RED, overline: null, lineThrough: { blue: 1 } });
  });
});

describe("indents", () => {
  const box = 'margin-left="10pt" padding="2pt" border="1pt solid"';

  test("a margin adds to the inherited indent, with padding and border", () => {
    expect(styleOf('start-indent="5pt"', box)).toMatchObject({ startIndent: 18_000, endIndent: 0 });
  });

  test("an object that makes a reference area starts afresh", () => {
    const content = `<block start-indent="5pt"><block-container id="x" ${box}><block/></block-container></block>`;
    expect(styleIn(content).startIndent).toBe(13_000);
  });

  test("a margin's percentage is of the containing block", () => {
    const { spaceBefore } = styleOf('start-indent="100pt"', 'margin-top="10%"');
    expect(spaceBefore.optimum).toMatchObject({ fixed: -10_000, fraction: 0.1 });
    expect(styleOf('start-indent="100pt"', 'margin-left="10%"').startIndent).toMatchObject({
      fixed: 90_000,
      fraction: 0.1,
    });
  });

  test("a percentage keeps its base inside a further reference area", () => {
    const { startIndent } = styleIn('<block-container start-indent="10%"><block id="x"/></block-container>');
    expect(startIndent).toMatchObject({ fraction: 0, outer: [0.1] });
  });
});

describe("writing modes", () => {
  test.each([
    ["lr-tb", [1, 3, 4, 2]],
    ["rl-tb", [1, 3, 2, 4]],
    ["lr-bt", [3, 1, 4, 2]],
    ["rl-bt", [3, 1, 2, 4]],
    ["tb-rl", [2, 4, 1, 3]],
    ["tb-lr", [4, 2, 1, 3]],
    ["bt-lr", [4, 2, 3, 1]],
    ["bt-rl", [2, 4, 3, 1]],
  ])("%s maps top, right, bottom and left", (mode, points) => {
    const expected = points.map((length) => length * 1000);
    const inner = (attributes: string) =>
      styleIn(`<block-container writing-mode="${mode}"><block id="x" ${attributes}/></block-container>`);
    const { before, after, start, end } = inner('padding="1pt 2pt 3pt 4pt"');
    expect([before, after, start, end].map(({ padding }) => padding)).toEqual(expected);
    const style = inner('margin="1pt 2pt 3pt 4pt" width="9pt"');
    expect([style.spaceBefore.optimum, style.spaceAfter.optimum, style.startIndent, style.endIndent]).toEqual(expected);
    expect(style[/^[tb]/.test(mode) ? "blockProgressionDimension" : "inlineProgressionDimension"].optimum).toBe(9000);
    expect(style.direction).toBe(mode.startsWith("rl") ? "rtl" : "ltr");
  });

  test("a container's box is in the mode around it", () => {
    const attributes = 'writing-mode="tb" padding-top="1pt" inline-progression-dimension="5pt"';
    expect(styleIn(`<block-container id="x" ${attributes}><block/></block-container>`)).toMatchObject({
      writingMode: "tb-rl",
      before: { padding: 1000 },
      blockProgressionDimension: exact(5000),
    });
  });

  test("a block only passes the property on", () => {
    expect(styleOf('writing-mode="rl"').writingMode).toBe("lr-tb");
    const content = '<block writing-mode="rl"><block-container id="x"><block/></block-container></block>';
    expect(styleIn(content)).toMatchObject({ writingMode: "rl-tb", direction: "rtl" });
  });

  test("an absolute corner turns with the mode", () => {
    const block = '<block id="x" axf:border-top-left-radius="1pt 2pt"/>';
    expect(styleIn(`<block-container writing-mode="tb-rl">${block}</block-container>`).corners?.[3]).toEqual({
      inline: 2000,
      block: 1000,
    });
  });

  test("from-page-master-region gives each flow its region's mode", () => {
    const { root } = parse(
      inRoot(`<layout-master-set><simple-page-master master-name="p"><region-body writing-mode="tb-rl" space-before="2pt"/>
        <region-before/></simple-page-master><page-sequence-master master-name="m">
        <repeatable-page-master-reference master-reference="p"/></page-sequence-master></layout-master-set>
        <page-sequence master-reference="m" writing-mode="from-page-master-region()">
        <static-content flow-name="xsl-region-before"><block id="head"/></static-content>
        <flow flow-name="xsl-region-body"><block id="x"/></flow></page-sequence>`),
    );
    expect(["head", "x"].map((id) => find(root, id).style.writingMode)).toEqual(["lr-tb", "tb-rl"]);
    expect(find(root, "region-body").style.marginRight).toBe(2000);
  });
});

describe("mistakes", () => {
  test.each([
    ['font-wieght="bold"', "unknown-property", "Did you mean font-weight?"],
    ['space-before.optimal="1pt"', "unknown-property", "Did you mean space-before.optimum?"],
    ['border-radius="1pt"', "unknown-property", "Did you mean fox:border-radius?"],
    ['text-align="centre"', "invalid-value", "Did you mean center?"],
    ['padding="1pt 1pt 1pt 1pt 1pt"', "invalid-value", undefined],
    ['border="1pt,solid,red"', "invalid-value", undefined],
  ])("%s warns, and is an error under strict", (attribute, code, hint) => {
    const source = inFlow(`<block ${attribute}/>`);
    expect(parse(source).warnings.map((warning) => [warning.code, warning.hint])).toEqual([[code, hint]]);
    expect(refusal(source, { strict: true })).toMatchObject({ code, severity: "error", line: 1 });
  });

  test("a bad part of a shorthand is named, since only it is ignored", () => {
    const [{ message }] = parse(inFlow('<block border="1pr black solid"/>')).warnings;
    expect(message).toMatch(/^1pr in border="1pr black solid" is ignored/);
  });

  test("an extension warns once a name, and never fails", () => {
    const source = inFlow('<block axf:a="1"/><block axf:a="2" rx:b="1"/><block><axf:c/><axf:c/></block>');
    expect(parse(source, { strict: true }).codes).toEqual(Array(3).fill("unsupported-extension"));
  });

  test("a property without effect warns, unless it is not for print", () => {
    expect(parse(inFlow('<block media-usage="unbounded" volume="loud"/>')).codes).toEqual(["unsupported-property"]);
  });

  test("each document hears of a cached style's mistakes", () => {
    const styles = new Styles();
    for (let i = 0; i < 2; i++)
      expect(parse(inFlow('<block color="rde"/>'), { styles }).codes).toEqual(["invalid-value"]);
  });
});

describe("interning", () => {
  test("objects that differ only in what they name share a style, across documents too", () => {
    const styles = new Styles();
    const [a, b] = ["a", "b"].map((id) => find(parse(inFlow(`<block id="${id}" color="red"/>`), { styles }).root, id));
    expect(a.style).toBe(b.style);
  });

  const innerStyles = (outers: string[], inner: string) => {
    const blocks = outers.map((outer, i) => `<block ${outer}><block id="b${i}" ${inner}/></block>`);
    const { root } = parse(inFlow(blocks.join("")));
    return outers.map((_, i) => find(root, `b${i}`).style);
  };

  test("parents that pass on the same values share their children's styles", () => {
    const outers = ['color="red" font-size="6pt"', 'padding="1pt" font-size="50%" color="#f00"', 'color="red"'];
    const [first, second, third] = innerStyles(outers, 'space-before="1em"');
    expect(second).toBe(first);
    expect([first.spaceBefore.optimum, third.spaceBefore.optimum]).toEqual([6000, 12_000]);
  });

  test.each(["inherit", "from-parent()", "1 * from-parent('padding-top')", "inherited-property-value(padding-top)"])(
    "%s reads each parent's own property",
    (value) => {
      const styles = innerStyles(['padding-top="1pt"', 'padding-top="2pt"'], `padding-top="${value}"`);
      expect(styles.map(({ before }) => before.padding)).toEqual([1000, 2000]);
    },
  );

  test("styles stay right when the caches start again", () => {
    const blocks = Array.from({ length: 17_000 }, (_, i) => `<block text-indent="${i}pt"><block/></block>`);
    const { root } = parse(inFlow(blocks.join("")));
    const indents = descendants(find(root, "flow")).map(({ style }) => style.textIndent);
    expect(indents.findIndex((indent, i) => indent !== (i >> 1) * 1000)).toBe(-1);
  });

  test("all styles have one hidden class", () => {
    setFlagsFromString("--allow-natives-syntax");
    const haveSameMap = new Function("a", "b", "return %HaveSameMap(a, b) && %HasFastProperties(a)");
    const unusual =
      'font-stretch="semi-expanded" start-indent="5%" line-height="9pt" z-index="1" intrinsic-scale-value="5%"';
    const { root } = parse(inRoot(`<layout-master-set/>${sequence(`<block ${unusual}><inline/></block>`)}`));
    expect(descendants(root).filter(({ style }) => !haveSameMap(style, root.style))).toEqual([]);
  });
});
