import type { FloatPlacement } from "../values/floats.ts";
import type { AnnotationTraits, FormTraits } from "../values/interactive.ts";
import type { ContinuedMark, LineCounting, LineNumber, NoteCounting } from "../values/numbering.ts";
import type {
  Border,
  BorderStyle,
  Color,
  Corners,
  Keep,
  Length,
  LengthRange,
  Matrix,
  Orientation,
  Side,
  Space,
  TextDecoration,
  TextShadow,
  WritingMode,
} from "../values/values.ts";

type BreakKeyword = "auto" | "column" | "page" | "even-page" | "odd-page";
type Merge = "merge" | "leave-separate";
type ContentSize = Length | "auto" | "scale-to-fit" | "scale-down-to-fit" | "scale-up-to-fit";
export type TextAlign = "start" | "center" | "end" | "justify" | "inside" | "outside" | "left" | "right";
export type Baseline =
  | "ideographic"
  | "alphabetic"
  | "hanging"
  | "mathematical"
  | "central"
  | "middle"
  | "text-before-edge"
  | "text-after-edge";
export type AlignmentBaseline = Baseline | "auto" | "baseline" | "before-edge" | "after-edge";

/**
 * An object's properties after refinement (XSL 1.1 chapter 5). Styles are immutable and interned: objects of one kind
 * with the same parent style and attributes share one. Properties that differ on nearly every object are in `Targets`.
 */
export interface Style {
  /** Slots for `derived`. */
  readonly derived: unknown[];

  // The box. Sides, indents and dimensions are relative to the writing mode of the containing reference area; on a
  // page master or region they are relative to its own.
  readonly before: Side;
  readonly after: Side;
  readonly start: Side;
  readonly end: Side;
  readonly corners: Corners | null;
  /** axf:diagonal-border and axf:reverse-diagonal-border. */
  readonly diagonal: Border;
  readonly reverseDiagonal: Border;
  readonly backgroundColor: Color | null;
  readonly backgroundImage: string | null;
  readonly backgroundRepeat: "repeat" | "repeat-x" | "repeat-y" | "no-repeat";
  readonly backgroundPositionHorizontal: Length;
  readonly backgroundPositionVertical: Length;
  /** Margins are folded into these (§5.3.2). Their percentages are of the nearest reference area's inline size. */
  readonly spaceBefore: Space;
  readonly spaceAfter: Space;
  readonly spaceStart: Space;
  readonly spaceEnd: Space;
  readonly startIndent: Length;
  readonly endIndent: Length;
  /** For a table or container: the percentage of the room beside it that a start margin of "auto" takes. */
  readonly autoMarginStart: number;
  /** For page masters and body regions only. */
  readonly marginTop: Length;
  readonly marginRight: Length;
  readonly marginBottom: Length;
  readonly marginLeft: Length;
  /** width, height and their minima and maxima are folded into these (§5.3.3). */
  readonly inlineProgressionDimension: LengthRange;
  readonly blockProgressionDimension: LengthRange;
  readonly absolutePosition: "auto" | "absolute" | "fixed";
  readonly relativePosition: "static" | "relative";
  readonly top: Length | "auto";
  readonly right: Length | "auto";
  readonly bottom: Length | "auto";
  readonly left: Length | "auto";
  readonly zIndex: number | "auto";
  readonly visibility: "visible" | "hidden" | "collapse";
  readonly overflow: "visible" | "hidden" | "scroll" | "error-if-overflow" | "repeat" | "auto";
  /** Insets from the top, right, bottom and left of the content rectangle. */
  readonly clip: readonly [number, number, number, number] | null;
  /** fox:transform, with its translation in millipoints. */
  readonly transform: Matrix | null;
  readonly referenceOrientation: Orientation;
  /** The mode of the nearest reference area, this object included. */
  readonly writingMode: WritingMode;
  readonly displayAlign: "auto" | "before" | "center" | "after";
  readonly relativeAlign: "before" | "baseline";

  // Fonts and characters
  readonly color: Color;
  readonly fontFamily: readonly string[];
  readonly fontSize: number;
  readonly fontSizeAdjust: number | "none";
  /** A percentage of the normal width. */
  readonly fontStretch: number;
  readonly fontStyle: "normal" | "italic" | "oblique" | "backslant";
  readonly fontVariant: "normal" | "small-caps";
  readonly fontWeight: number;
  /** Lower-case language, upper-case country and ISO 15924 script, or "" when there is none. */
  readonly language: string;
  readonly country: string;
  readonly script: string;
  readonly character: string;
  readonly letterSpacing: Space<number> | "normal";
  readonly wordSpacing: Space<number> | "normal";
  /** The ancestors' decorations are included. */
  readonly textDecoration: TextDecoration | null;
  readonly textShadow: readonly TextShadow[] | null;
  readonly scoreSpaces: boolean;
  readonly textTransform: "none" | "capitalize" | "uppercase" | "lowercase";
  readonly suppressAtLineBreak: "auto" | "suppress" | "retain";
  readonly treatAsWordSpace: "auto" | boolean;
  readonly direction: "ltr" | "rtl";
  readonly unicodeBidi: "normal" | "embed" | "bidi-override";
  readonly glyphOrientationHorizontal: Orientation;
  readonly glyphOrientationVertical: Orientation | "auto";

  /** axf:text-emphasis-*. The style is its keywords with a space between them, or the mark itself. */
  readonly textEmphasisStyle: string | null;
  readonly textEmphasisPosition: "before" | "after";
  readonly textEmphasisColor: Color | null;
  readonly textEmphasisOffset: number;
  /** Which of the axf:ruby elements an inline stands for. */
  readonly rubyPart: "none" | "ruby" | "base" | "text";
  readonly rubyPosition: "before" | "after";
  readonly rubyAlign: "auto" | "start" | "center" | "end" | "distribute-letter" | "distribute-space";
  readonly rubyOffset: number;

  // Lines
  readonly lineHeight: Space<number>;
  readonly lineHeightShiftAdjustment: "consider-shifts" | "disregard-shifts";
  readonly lineStackingStrategy: "line-height" | "font-height" | "max-height";
  readonly textAltitude: number | "use-font-metrics";
  readonly textDepth: number | "use-font-metrics";
  /** vertical-align is folded into these four. */
  readonly alignmentAdjust: AlignmentBaseline | Length;
  readonly alignmentBaseline: AlignmentBaseline;
  readonly baselineShift: "baseline" | "sub" | "super" | Length;
  readonly dominantBaseline: Baseline | "auto" | "use-script" | "no-change" | "reset-size";
  /** With a string as its value, `textAlign` is "start" and `alignString` has the string. */
  readonly textAlign: TextAlign;
  readonly alignString: string | null;
  readonly textAlignLast: TextAlign | "relative";
  readonly textAlignFirst: TextAlign | "relative";
  readonly textIndent: Length;
  readonly lastLineEndIndent: Length;
  readonly linefeedTreatment: "ignore" | "preserve" | "treat-as-space" | "treat-as-zero-width-space";
  readonly whiteSpaceTreatment:
    | "ignore"
    | "preserve"
    | "ignore-if-before-linefeed"
    | "ignore-if-after-linefeed"
    | "ignore-if-surrounding-linefeed";
  readonly whiteSpaceCollapse: boolean;
  readonly wrapOption: "wrap" | "no-wrap";
  /** Null leaves it to the option `breakLongWords`. */
  readonly wordWrap: "normal" | "break-word" | null;
  readonly wordBreak: "normal" | "break-all" | "keep-all" | "keep-non-spaces";
  readonly hyphenate: boolean;
  readonly hyphenationCharacter: string;
  readonly hyphenationPushCharacterCount: number;
  readonly hyphenationRemainCharacterCount: number;
  readonly hyphenationKeep: "auto" | "column" | "page";
  readonly hyphenationLadderCount: number | "no-limit";

  // Leaders and graphics
  readonly leaderAlignment: "none" | "reference-area" | "page";
  readonly leaderPattern: "space" | "rule" | "dots" | "use-content";
  readonly leaderPatternWidth: Length | "use-font-metrics";
  readonly leaderLength: LengthRange;
  readonly leaderExpansion: "auto" | "force";
  readonly ruleStyle: BorderStyle;
  readonly ruleThickness: number;
  readonly contentWidth: ContentSize;
  readonly contentHeight: ContentSize;
  readonly scaling: "uniform" | "non-uniform";
  /** Scale factors, where 1 is 100%. */
  readonly allowedWidthScale: readonly (number | "any")[];
  readonly allowedHeightScale: readonly (number | "any")[];
  readonly scaleOption: "width" | "height";
  readonly intrinsicScaleValue: number;

  // Keeps, breaks and floats
  readonly breakBefore: BreakKeyword;
  readonly breakAfter: BreakKeyword;
  readonly keepTogether: Keep;
  readonly keepWithNext: Keep;
  readonly keepWithPrevious: Keep;
  readonly orphans: number;
  readonly widows: number;
  /** fox:orphan-content-limit and fox:widow-content-limit. */
  readonly orphanContentLimit: number;
  readonly widowContentLimit: number;
  readonly span: "none" | "all";
  readonly float: "none" | "before" | "start" | "end" | "left" | "right" | "inside" | "outside";
  /** From `axf:float` and its parts. `float` is then "before" for a page float, and "start" for a side float. */
  readonly floatPlacement: FloatPlacement | null;
  /** "auto" leaves it to the region. */
  readonly footnotePosition: "auto" | "page" | "column" | "start" | "end" | "inside" | "outside";
  readonly clear: "none" | "both" | "start" | "end" | "left" | "right" | "inside" | "outside";
  readonly intrusionDisplace: "auto" | "none" | "line" | "indent" | "block";

  // Tables. Lists need nothing here: body-start() and label-end() are part of the indents.
  readonly borderCollapse: "collapse" | "collapse-with-precedence" | "separate";
  readonly borderSeparation: { readonly inline: number; readonly block: number };
  readonly captionSide: "before" | "after" | "start" | "end" | "top" | "bottom" | "left" | "right";
  /** Counted from 1; 0 when it is not specified. */
  readonly columnNumber: number;
  readonly columnWidth: Length | "auto";
  readonly emptyCells: "show" | "hide";
  readonly numberColumnsRepeated: number;
  readonly numberColumnsSpanned: number;
  readonly numberRowsSpanned: number;
  readonly tableLayout: "auto" | "fixed";
  readonly tableOmitHeaderAtBreak: boolean;
  readonly tableOmitFooterAtBreak: boolean;

  // Pages
  readonly masterName: string;
  readonly masterReference: string;
  readonly pageWidth: number | "auto" | "indefinite";
  readonly pageHeight: number | "auto" | "indefinite";
  /** fox:bleed and fox:crop-offset: top, right, bottom and left. */
  readonly bleed: readonly [number, number, number, number] | null;
  readonly cropOffset: readonly [number, number, number, number] | null;
  readonly cropBox: "media-box" | "trim-box" | "bleed-box";
  /** "" when it is not specified. */
  readonly regionName: string;
  readonly extent: Length;
  readonly precedence: boolean;
  readonly columnCount: number;
  readonly columnGap: Length;
  /** Unless it is given, a container balances its columns and a region does not. */
  readonly columnFill: "auto" | "balance" | null;
  /** axf:column-rule. */
  readonly columnRule: Border;
  readonly maximumRepeats: number | "no-limit";
  readonly pagePosition: "only" | "first" | "last" | "rest" | "any";
  readonly oddOrEven: "odd" | "even" | "any";
  readonly blankOrNotBlank: "blank" | "not-blank" | "any";
  readonly initialPageNumber: number | "auto" | "auto-odd" | "auto-even";
  readonly forcePageCount: "auto" | "even" | "odd" | "end-on-even" | "end-on-odd" | "no-force";
  readonly format: string;
  readonly letterValue: "auto" | "alphabetic" | "traditional";
  readonly groupingSeparator: string;
  readonly groupingSize: number;
  readonly flowName: string;
  readonly flowMapName: string;
  readonly flowMapReference: string;
  readonly flowNameReference: string;
  readonly regionNameReference: string;

  // Markers, citations, indexes, links and change bars
  readonly markerClassName: string;
  readonly retrieveClassName: string;
  readonly retrievePosition:
    | "first-starting-within-page"
    | "first-including-carryover"
    | "last-starting-within-page"
    | "last-ending-within-page";
  readonly retrieveBoundary: "page" | "page-sequence" | "document";
  readonly retrievePositionWithinTable:
    | "first-starting"
    | "first-including-carryover"
    | "last-starting"
    | "last-ending";
  readonly retrieveBoundaryWithinTable: "table" | "table-fragment" | "page";
  readonly pageCitationStrategy: "all" | "normal" | "non-blank";
  readonly indexClass: string;
  readonly pageNumberTreatment: "link" | "no-link";
  readonly mergeSequentialPageNumbers: Merge;
  readonly mergeRangesAcrossIndexKeyReferences: Merge;
  readonly mergePagesAcrossIndexKeyReferences: Merge;
  /** What an index list without separator children puts between pages, and between the ends of a range. */
  readonly listSeparator: string;
  readonly rangeSeparator: string;
  readonly suppressDuplicatePageNumber: boolean;
  readonly showDestination: "replace" | "new";
  readonly destinationPlacementOffset: number;
  readonly startingState: "show" | "hide";
  readonly role: string;
  readonly changeBarColor: Color;
  readonly changeBarOffset: number;
  readonly changeBarPlacement: "start" | "end" | "left" | "right" | "inside" | "outside" | "alternate";
  readonly changeBarStyle: BorderStyle;
  readonly changeBarWidth: number;

  // Line numbers, marks on wrapped lines and footnote numbers
  readonly lineNumber: LineNumber | null;
  readonly continuedMark: ContinuedMark | null;
  readonly lineCounting: LineCounting | null;
  readonly noteCounting: NoteCounting | null;
  /** Whether a page number or citation stands for axf:footnote-number or its citation. */
  readonly isNoteNumber: boolean;

  // Form fields, annotations, layers and volumes
  readonly form: FormTraits | null;
  readonly annotation: AnnotationTraits | null;
  /** "" is none, and null is none that nothing above has named. */
  readonly layer: string | null;
  readonly layerSettings: string;
  readonly outputVolumeBreak: boolean;
}

let slotCount = 0;

/**
 * Memoises a function of a style on the style itself. Styles belong to a formatter and outlive documents, so the
 * result may depend on what the formatter owns (its fonts and settings) but on nothing of one document.
 */
export function derived<T, Context = void>(
  compute: (style: Style, context: Context) => T,
): (style: Style, context: Context) => T {
  const slot = slotCount++;
  return (style, context) => {
    const slots = style.derived;
    if (slot < slots.length && slots[slot] !== undefined) return slots[slot] as T;
    const value = compute(style, context);
    while (slots.length <= slot) slots.push(undefined);
    slots[slot] = value;
    return value;
  };
}
