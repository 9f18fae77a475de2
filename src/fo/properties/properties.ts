// The property table. Parsing, inheritance, validation, "did you mean" and docs/conformance.md all derive from it.

import type { FieldName, Fields } from "../style/fields.ts";
import { BLACK } from "../values/color.ts";
import * as is from "../values/datatypes.ts";
import { type Datatype, oneOf, or } from "../values/datatypes.ts";
import { ABSOLUTE_SIDES, isVertical, RELATIVE_SIDES, relativeSide } from "../values/directions.ts";
import { percentage } from "../values/numeric.ts";
import * as syntax from "../values/syntaxes.ts";
import { FORCE, type LengthRange, NO_KEEP, NO_SPACE, type Side } from "../values/values.ts";
import { FLOAT_PARTS } from "./floats.ts";
import { ANNOTATION_PROPERTIES, FORM_PROPERTIES, LAYER } from "./interactive.ts";
import { NUMBERING_FAMILIES } from "./numbering.ts";

/** A step of refinement that computes its properties together. Any other property is copied to its field. */
export const enum PropertyGroup {
  None = 0,
  Font = 1,
  Mode = 2,
  Lines = 4,
  Decoration = 8,
  Sides = 16,
  Margins = 32,
  Dimensions = 64,
  Corners = 128,
  Rules = 256,
  Interactive = 512,
  Floats = 1024,
  Numbering = 2048,
}

export interface Property {
  readonly name: string;
  readonly type: Datatype;
  /** Where the computed value is kept. A property that corresponds to others has none, but `read`. */
  readonly field: FieldName | null;
  readonly initial: unknown;
  readonly inherited: boolean;
  /** What a percentage is of. "area" leaves it to layout. */
  readonly percent: "area" | "font-size";
  readonly group: PropertyGroup;
  readonly read: (style: Fields) => unknown;
  /** A compound's components, such as "space-before.optimum", each with its key in the computed value. */
  readonly parts: readonly { readonly name: string; readonly key: string }[];
  /** For a component, its compound. */
  readonly whole: Property | null;
}

type Traits = Partial<Pick<Property, "field" | "percent" | "group" | "read">>;

export const PROPERTIES = new Map<string, Property>();

function define(inherited: boolean, name: string, type: Datatype, initial: unknown, traits: Traits): void {
  const camelCase = () => name.replace(/^\w+:/, "").replace(/-(.)/g, (_, letter) => letter.toUpperCase()) as FieldName;
  const field = traits.read ? null : (traits.field ?? camelCase());
  const { percent = "area", group = PropertyGroup.None, read = (style: Fields) => style[field as FieldName] } = traits;
  const parts = Object.entries(type.components ?? {}).map(([part, [key]]) => ({ name: `${name}.${part}`, key }));
  PROPERTIES.set(name, { name, type, field, initial, inherited, percent, group, read, parts, whole: null });
}

const own = (name: string, type: Datatype, initial: unknown, traits: Traits = {}) =>
  define(false, name, type, initial, traits);
const inherited = (name: string, type: Datatype, initial: unknown, traits: Traits = {}) =>
  define(true, name, type, initial, traits);
/** The first keyword is the initial value. */
const ownChoice = (name: string, words: string) => own(name, oneOf(words), words.split(" ")[0]);
const inheritedChoice = (name: string, words: string) => inherited(name, oneOf(words), words.split(" ")[0]);

const OF_FONT = { percent: "font-size" } as const;
const OFFSET = or(is.LENGTH, "auto");
const AUTO_SIZE = or(is.SIZE, "auto");
const SPACE = is.spaceOf(is.LENGTH);
const AUTO_RANGE: LengthRange = { minimum: "auto", optimum: "auto", maximum: "auto" };
const BASELINES = "ideographic alphabetic hanging mathematical central middle text-before-edge text-after-edge";
const ALIGNMENT_BASELINES = `auto baseline before-edge after-edge ${BASELINES}`;

// Borders, padding and backgrounds
function defineSide(name: string, side: (style: Fields) => Side): void {
  const group = PropertyGroup.Sides;
  own(`border-${name}-color`, is.PAINT, undefined, { group, read: (s) => side(s).border.color ?? s.color });
  own(`border-${name}-style`, is.BORDER_STYLE, "none", { group, read: (s) => side(s).border.style });
  own(`border-${name}-width`, is.BORDER_WIDTH, 1000, { group, read: (s) => side(s).border.width });
  own(`padding-${name}`, is.PADDING, 0, { group, read: (s) => side(s).padding });
}
for (const side of ABSOLUTE_SIDES) defineSide(side, (style) => style[relativeSide(side, style.boxMode)]);
for (const side of RELATIVE_SIDES) {
  const group = PropertyGroup.Sides;
  defineSide(side, (style) => style[side]);
  own(`border-${side}-width.conditionality`, is.CONDITIONALITY, false, { group, read: (s) => s[side].retainBorder });
  own(`padding-${side}.conditionality`, is.CONDITIONALITY, false, { group, read: (s) => s[side].retainPadding });
  own(`border-${side}-precedence`, is.PRECEDENCE, undefined, { group, read: (s) => s[side].precedence });
}
export const CORNERS = ["before-start", "before-end", "after-end", "after-start"];
export const ABSOLUTE_CORNERS = ["top-left", "top-right", "bottom-right", "bottom-left"];
for (const [index, corner] of CORNERS.entries()) {
  const read = ({ corners }: Fields) => (corners ? [corners[index].inline, corners[index].block] : [0, 0]);
  own(`fox:border-${corner}-radius`, syntax.SIZE_PAIR, [0, 0], { group: PropertyGroup.Corners, read });
  own(`axf:border-${ABSOLUTE_CORNERS[index]}-radius`, syntax.SIZE_PAIR, [0, 0], { group: PropertyGroup.Corners, read });
}
export const RULES = [
  ["axf:diagonal-border", "diagonal"],
  ["axf:reverse-diagonal-border", "reverseDiagonal"],
  ["axf:column-rule", "columnRule"],
] as const;
for (const [name, field] of RULES) {
  own(`${name}-color`, is.PAINT, undefined, { group: PropertyGroup.Rules, read: (s) => s[field].color ?? s.color });
  own(`${name}-style`, is.BORDER_STYLE, "none", { group: PropertyGroup.Rules, read: (s) => s[field].style });
  own(`${name}-width`, is.BORDER_WIDTH, 1000, { group: PropertyGroup.Rules, read: (s) => s[field].width });
}
own("background-color", is.PAINT, null);
own("background-image", syntax.IMAGE, null);
ownChoice("background-repeat", "repeat repeat-x repeat-y no-repeat");
const [HALF, WHOLE] = [percentage(0.5), percentage(1)];
own("background-position-horizontal", or(is.LENGTH, "", { left: 0, center: HALF, right: WHOLE }), 0);
own("background-position-vertical", or(is.LENGTH, "", { top: 0, center: HALF, bottom: WHOLE }), 0);

// Margins, dimensions and positions
for (const side of ABSOLUTE_SIDES)
  own(`margin-${side}`, or(is.LENGTH, "", { auto: 0 }), 0, { group: PropertyGroup.Margins });
for (const side of RELATIVE_SIDES) own(`space-${side}`, SPACE, NO_SPACE, { group: PropertyGroup.Margins });
inherited("start-indent", is.LENGTH, 0, { group: PropertyGroup.Margins });
inherited("end-indent", is.LENGTH, 0, { group: PropertyGroup.Margins });
own("inline-progression-dimension", is.rangeOf(AUTO_SIZE), AUTO_RANGE, { group: PropertyGroup.Dimensions });
own("block-progression-dimension", is.rangeOf(AUTO_SIZE), AUTO_RANGE, { group: PropertyGroup.Dimensions });
for (const name of ["width", "height"]) {
  const group = PropertyGroup.Dimensions;
  const range = (style: Fields) =>
    isVertical(style.boxMode) === (name === "height")
      ? style.inlineProgressionDimension
      : style.blockProgressionDimension;
  own(name, AUTO_SIZE, "auto", { group, read: (style) => range(style).optimum });
  own(`min-${name}`, AUTO_SIZE, "auto", { group, read: (style) => range(style).minimum });
  own(`max-${name}`, or(AUTO_SIZE, "", { none: "auto" }), "auto", { group, read: (style) => range(style).maximum });
}
ownChoice("absolute-position", "auto absolute fixed");
ownChoice("relative-position", "static relative");
for (const side of ABSOLUTE_SIDES) own(side, OFFSET, "auto");
own("z-index", or(is.INTEGER, "auto"), "auto");
inheritedChoice("visibility", "visible hidden collapse");
ownChoice("overflow", "auto visible hidden scroll error-if-overflow repeat");
own("clip", syntax.CLIP, null);
own("fox:transform", syntax.TRANSFORM, null);
own("reference-orientation", is.ORIENTATION, 0);
inheritedChoice("display-align", "auto before center after");
inheritedChoice("relative-align", "before baseline");
const WRITING_MODE = oneOf("lr-tb rl-tb lr-bt rl-bt tb-rl tb-lr bt-lr bt-rl", {
  lr: "lr-tb",
  rl: "rl-tb",
  tb: "tb-rl",
  "lr-alternating-rl-bt": "lr-bt",
  "lr-alternating-rl-tb": "lr-tb",
  "lr-inverting-rl-bt": "lr-bt",
  "lr-inverting-rl-tb": "lr-tb",
  "tb-lr-in-lr-pairs": "tb-lr",
});
inherited("writing-mode", WRITING_MODE, "lr-tb", { field: "inheritedMode", group: PropertyGroup.Mode });
inherited("direction", oneOf("ltr rtl"), "ltr", { group: PropertyGroup.Mode });

// Fonts and characters
inherited("color", or(is.COLOR, "", { transparent: { ...BLACK, alpha: 0 } }), BLACK, { group: PropertyGroup.Font });
inherited("font-family", syntax.FONT_FAMILY, ["sans-serif"]);
inherited("font-size", syntax.FONT_SIZE, 12_000, { ...OF_FONT, group: PropertyGroup.Font });
inherited("font-size-adjust", or({ expects: "a number", convert: is.numberOf }, "none"), "none");
inherited("font-stretch", oneOf("wider narrower", syntax.FONT_WIDTHS), 100, { group: PropertyGroup.Font });
inheritedChoice("font-style", "normal italic oblique backslant");
inheritedChoice("font-variant", "normal small-caps");
inherited("font-weight", or(is.integer(1, 1000), "bolder lighter", { normal: 400, bold: 700 }), 400, {
  group: PropertyGroup.Font,
});
inherited("language", syntax.LANGUAGE, "");
inherited("country", syntax.COUNTRY, "");
inherited("script", syntax.SCRIPT, "");
own("character", syntax.CHARACTER, "");
inherited("letter-spacing", or(is.spaceOf(is.FIXED_LENGTH, FORCE), "normal"), "normal", OF_FONT);
inherited("word-spacing", or(is.spaceOf(is.FIXED_LENGTH, FORCE), "normal"), "normal", OF_FONT);
inherited("text-decoration", syntax.TEXT_DECORATION, null, { group: PropertyGroup.Decoration });
inherited("text-shadow", syntax.TEXT_SHADOW, null, { group: PropertyGroup.Decoration });
inherited("score-spaces", is.BOOLEAN, true);
inheritedChoice("text-transform", "none capitalize uppercase lowercase");
ownChoice("suppress-at-line-break", "auto suppress retain");
own("treat-as-word-space", or(is.BOOLEAN, "auto"), "auto");
ownChoice("unicode-bidi", "normal embed bidi-override");
inherited("glyph-orientation-horizontal", is.ORIENTATION, 0);
inherited("glyph-orientation-vertical", or(is.ORIENTATION, "auto"), "auto");
inherited("axf:text-emphasis-style", syntax.EMPHASIS_STYLE, null);
inheritedChoice("axf:text-emphasis-position", "before after");
inherited("axf:text-emphasis-color", or(is.COLOR, "", { auto: null }), null);
inherited("axf:text-emphasis-offset", is.FIXED_LENGTH, 0, OF_FONT);
inheritedChoice("axf:ruby-position", "before after");
inheritedChoice("axf:ruby-align", "auto start center end distribute-letter distribute-space");
inherited("axf:ruby-offset", is.FIXED_LENGTH, 0, OF_FONT);
// No attribute can have this name: the axf:ruby-* elements supply it.
own("#ruby-part", oneOf("none ruby base text"), "none", { field: "rubyPart" });

// Lines
inherited("line-height", syntax.LINE_HEIGHT, is.exactSpace(14_400, FORCE, true), {
  ...OF_FONT,
  group: PropertyGroup.Lines,
});
inheritedChoice("line-height-shift-adjustment", "consider-shifts disregard-shifts");
inheritedChoice("line-stacking-strategy", "max-height line-height font-height");
own("text-altitude", or(is.FIXED_LENGTH, "use-font-metrics"), "use-font-metrics", OF_FONT);
own("text-depth", or(is.FIXED_LENGTH, "use-font-metrics"), "use-font-metrics", OF_FONT);
own("alignment-adjust", or(is.LENGTH, ALIGNMENT_BASELINES), "auto");
ownChoice("alignment-baseline", ALIGNMENT_BASELINES);
own("baseline-shift", or(is.LENGTH, "baseline sub super"), "baseline");
ownChoice("dominant-baseline", `auto use-script no-change reset-size ${BASELINES}`);
inherited("text-align", syntax.TEXT_ALIGN, "start", { group: PropertyGroup.Lines });
inherited("text-align-last", syntax.TEXT_ALIGN_LAST, "relative");
inheritedChoice("axf:text-align-first", "relative start center end justify inside outside left right");
inherited("text-indent", is.LENGTH, 0);
inherited("last-line-end-indent", is.LENGTH, 0);
inheritedChoice("linefeed-treatment", "treat-as-space ignore preserve treat-as-zero-width-space");
inheritedChoice(
  "white-space-treatment",
  "ignore-if-surrounding-linefeed ignore preserve ignore-if-before-linefeed ignore-if-after-linefeed",
);
inherited("white-space-collapse", is.BOOLEAN, true);
inheritedChoice("wrap-option", "wrap no-wrap");
inherited("axf:word-wrap", oneOf("normal break-word"), null);
inheritedChoice("axf:word-break", "normal break-all keep-all keep-non-spaces");
inherited("hyphenate", is.BOOLEAN, false);
inherited("hyphenation-character", syntax.CHARACTER, "-");
inherited("hyphenation-push-character-count", is.COUNT, 2);
inherited("hyphenation-remain-character-count", is.COUNT, 2);
inheritedChoice("hyphenation-keep", "auto column page");
inherited("hyphenation-ladder-count", or(is.COUNT, "no-limit"), "no-limit");

// Leaders and graphics
inheritedChoice("leader-alignment", "none reference-area page");
inheritedChoice("leader-pattern", "space rule dots use-content");
inherited("leader-pattern-width", or(is.SIZE, "use-font-metrics"), "use-font-metrics");
inherited("leader-length", is.rangeOf(is.LENGTH), { minimum: 0, optimum: 12_000, maximum: WHOLE });
inheritedChoice("axf:leader-expansion", "auto force");
inherited("rule-style", is.BORDER_STYLE, "solid");
inherited("rule-thickness", is.BORDER_WIDTH, 1000);
const CONTENT_SIZE = or(AUTO_SIZE, "scale-to-fit scale-down-to-fit scale-up-to-fit");
own("content-width", CONTENT_SIZE, "auto");
own("content-height", CONTENT_SIZE, "auto");
ownChoice("scaling", "uniform non-uniform");
inherited("allowed-width-scale", syntax.SCALES, ["any"]);
inherited("allowed-height-scale", syntax.SCALES, ["any"]);
inheritedChoice("scale-option", "width height");
inherited("intrinsic-scale-value", syntax.SCALE, 1);
own("color-profile-name", is.STRING, "");

// Keeps, breaks and floats
ownChoice("break-before", "auto column page even-page odd-page");
ownChoice("break-after", "auto column page even-page odd-page");
inherited("keep-together", is.KEEP, NO_KEEP);
own("keep-with-next", is.KEEP, NO_KEEP);
own("keep-with-previous", is.KEEP, NO_KEEP);
inherited("orphans", is.COUNT, 2);
inherited("widows", is.COUNT, 2);
inherited("fox:orphan-content-limit", is.FIXED_SIZE, 0);
inherited("fox:widow-content-limit", is.FIXED_SIZE, 0);
ownChoice("span", "none all");
ownChoice("float", "none before start end left right inside outside");
ownChoice("clear", "none both start end left right inside outside");
inheritedChoice("intrusion-displace", "auto none line indent block");
for (const [part, [type, initial]] of Object.entries(FLOAT_PARTS)) {
  own(`axf:float-${part}`, type, initial, { group: PropertyGroup.Floats, read: () => initial });
}
ownChoice("axf:footnote-position", "auto page column start end inside outside");

// Tables and lists
inheritedChoice("border-collapse", "collapse collapse-with-precedence separate");
inherited("border-separation", is.SEPARATION, { inline: 0, block: 0 });
inheritedChoice("caption-side", "before after start end top bottom left right");
own("column-number", is.COUNT, 0);
own("column-width", AUTO_SIZE, "auto");
inheritedChoice("empty-cells", "show hide");
own("number-columns-repeated", is.COUNT, 1);
own("number-columns-spanned", is.COUNT, 1);
own("number-rows-spanned", is.COUNT, 1);
own("starts-row", is.BOOLEAN, false);
own("ends-row", is.BOOLEAN, false);
ownChoice("table-layout", "auto fixed");
own("table-omit-header-at-break", is.BOOLEAN, false);
own("table-omit-footer-at-break", is.BOOLEAN, false);
inherited("provisional-distance-between-starts", is.LENGTH, 24_000);
inherited("provisional-label-separation", is.LENGTH, 6000);

// Pages
for (const name of ["master", "region", "flow", "flow-map"]) own(`${name}-name`, is.STRING, "");
for (const name of ["master", "flow-map", "flow-name", "region-name"]) own(`${name}-reference`, is.STRING, "");
own("page-width", or(is.FIXED_SIZE, "auto indefinite"), "auto");
own("page-height", or(is.FIXED_SIZE, "auto indefinite"), "auto");
own("fox:bleed", syntax.OUTSETS, null);
own("fox:crop-offset", syntax.OUTSETS, null);
ownChoice("fox:crop-box", "media-box trim-box bleed-box");
own("extent", is.SIZE, 0);
own("precedence", is.BOOLEAN, false);
own("column-count", is.integer(1, 1000), 1);
own("column-gap", is.SIZE, 12_000);
own("axf:column-fill", oneOf("auto balance"), null);
own("maximum-repeats", or(is.integer(0), "no-limit"), "no-limit");
ownChoice("page-position", "any only first last rest");
ownChoice("odd-or-even", "any odd even");
ownChoice("blank-or-not-blank", "any blank not-blank");
own("initial-page-number", or(is.COUNT, "auto auto-odd auto-even"), "auto");
ownChoice("force-page-count", "auto even odd end-on-even end-on-odd no-force");
own("format", is.STRING, "1");
ownChoice("letter-value", "auto alphabetic traditional");
own("grouping-separator", syntax.CHARACTER, "");
own("grouping-size", is.integer(0), 0);

// Markers, citations, indexes, links and change bars
own("marker-class-name", is.STRING, "");
own("retrieve-class-name", is.STRING, "");
ownChoice(
  "retrieve-position",
  "first-starting-within-page first-including-carryover last-starting-within-page last-ending-within-page",
);
ownChoice("retrieve-boundary", "page-sequence page document");
ownChoice("retrieve-position-within-table", "first-starting first-including-carryover last-starting last-ending");
ownChoice("retrieve-boundary-within-table", "table table-fragment page");
ownChoice("page-citation-strategy", "all normal non-blank");
own("index-class", is.STRING, "");
inheritedChoice("page-number-treatment", "no-link link");
inheritedChoice("merge-sequential-page-numbers", "merge leave-separate");
inheritedChoice("merge-ranges-across-index-key-references", "merge leave-separate");
inheritedChoice("merge-pages-across-index-key-references", "merge leave-separate");
// The attributes list-separator and range-separator of rx:page-index.
own("#list-separator", is.STRING, ", ", { field: "listSeparator" });
own("#range-separator", is.STRING, "\u2013", { field: "rangeSeparator" });
inherited("axf:suppress-duplicate-page-number", is.BOOLEAN, false);
ownChoice("show-destination", "replace new");
own("destination-placement-offset", is.FIXED_LENGTH, 0);
ownChoice("starting-state", "show hide");
ownChoice("active-state", "link visited active hover focus");
own("role", is.STRING, "");
inherited("change-bar-color", is.COLOR, BLACK, { group: PropertyGroup.Font });
inherited("change-bar-offset", is.FIXED_LENGTH, 6000);
inheritedChoice("change-bar-placement", "start end left right inside outside alternate");
inherited("change-bar-style", is.BORDER_STYLE, "none");
inherited("change-bar-width", is.BORDER_WIDTH, 1000);

// Line numbers, marks on wrapped lines and footnote numbers
for (const { field, members, isInherited } of NUMBERING_FAMILIES) {
  for (const { name, key, type, initial } of members) {
    const read = (style: Fields) => (style[field] as Record<string, unknown> | null)?.[key] ?? initial;
    define(isInherited, name, type, initial, { ...OF_FONT, group: PropertyGroup.Numbering, read });
  }
}
// No attribute can have this name: axf:footnote-number and its citation supply it.
own("#note-number", is.BOOLEAN, false, { field: "isNoteNumber" });

// Form fields, annotations, layers and volumes
const INTERACTIVE = { group: PropertyGroup.Interactive };
for (const [field, members] of [
  ["form", FORM_PROPERTIES],
  ["annotation", ANNOTATION_PROPERTIES],
] as const) {
  for (const { name, key, type, initial } of members) {
    const read = (style: Fields) => (style[field] as Record<string, unknown> | null)?.[key] ?? initial;
    own(name, type, initial, { ...INTERACTIVE, percent: "font-size", read });
  }
}
inherited("axf:layer", LAYER, null, INTERACTIVE);
inherited("fox:layer", LAYER, null, { ...INTERACTIVE, read: (style) => style.layer });
own("axf:layer-settings", is.STRING, "", INTERACTIVE);
own("axf:output-volume-break", is.BOOLEAN, false);

/** The properties that go to `Targets`, with their fields there. */
export const TARGETS = new Map([
  ["id", "id"],
  ["xml:id", "id"],
  ["ref-id", "refId"],
  ["internal-destination", "internalDestination"],
  ["external-destination", "externalDestination"],
  ["src", "src"],
  ["index-key", "indexKey"],
  ["rx:key", "indexKey"],
  ["ref-index-key", "refIndexKey"],
  ["ref-key", "refIndexKey"],
  ["change-bar-class", "changeBarClass"],
  ["fox:alt-text", "altText"],
  ["axf:alttext", "altText"],
  ["axf:output-volume-filename", "volumeName"],
] as const);

/** A property, or a component such as "space-before.optimum". */
export function findProperty(name: string): Property | undefined {
  const dot = name.indexOf(".");
  if (dot < 0 || PROPERTIES.has(name)) return PROPERTIES.get(name);
  const whole = PROPERTIES.get(name.slice(0, dot));
  const part = name.slice(dot + 1);
  if (part === "length") return PROPERTIES.has(`${whole?.name}.conditionality`) ? whole : undefined;
  const components = whole?.type.components;
  if (!whole || !components || !Object.hasOwn(components, part)) return undefined;
  const [key, type] = components[part];
  const pick = (value: unknown) => ((typeof value === "object" ? value : NO_SPACE) as Record<string, unknown>)[key];
  const { inherited, percent, group } = whole;
  const read = (style: Fields) => pick(whole.read(style));
  return { name, type, field: null, initial: pick(whole.initial), inherited, percent, group, read, parts: [], whole };
}
