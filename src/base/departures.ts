// Where Apache FOP 2.8 departs from XSL 1.1, or from platen's own choices. `compat: "fop"` turns them all on.
// docs/migrating-from-fop.md lists them (`npm run conformance` writes that), and test/layout/departures/ shows each.

/** Each one's comment says what FOP does. Its value is the clause of XSL 1.1 that it departs from, or "" where that leaves room. */
export const DEPARTURES = {
  // Fonts
  /** The standard fonts are not kerned, unless `kernStandardFonts` is set. */
  unkernedStandardFonts: "",
  /** Times stands in for every missing family, also Arial and `helvetica` in lower case. */
  timesForUnknownFamily: "",
  /** `font-variant`, `font-stretch`, `font-size-adjust`, `relative-align`, `relative-position` and `leader-alignment` are ignored. */
  ignoredProperties: "",
  /** Bold and italic Times, and bold Courier, have ascenders and descenders of their own. */
  olderStandardMetrics: "",
  /** `bolder` and `lighter` step by 100. */
  weightsStepByHundreds: "7.9.9",
  /** A font that is taller than its em and has no Latin letters has no height, so its baseline is in the middle of the line. */
  flatFontsWithoutLatin: "",

  // Lines
  /** A long word overflows its line, unless `breakLongWords` is set. */
  longWordsOverflow: "",
  /** A picture that no page can hold is not shrunk. */
  picturesOverflow: "",
  /** No line is broken again once its page numbers are known. */
  citationsKeepBreaks: "",
  /** A leader stands on the baseline, and dots are as high as they are wide. */
  leadersOnBaseline: "7.22.6",
  /** The gap comes before each copy of a leader's content, and there is room for one. */
  gapBeforePattern: "7.22.3",
  /** `text-align` of `left` and `right` is physical in right-to-left text. */
  physicalAlignment: "7.16.9",
  /** A page number keeps room for `MMM`, unless a forced break lies between its page and the citation. */
  wideCitations: "",
  /** Lines may break where Unicode 5 allows it. */
  olderBreakRules: "",
  /** A space stays at the edge of a paragraph if an empty inline, wrapper or change bar lies beyond it. */
  emptyInlinesHoldSpaces: "7.16.8",
  /** A word that can be hyphenated does not break after its own hyphen, slash or dash. */
  hyphensHideBreaks: "",
  /** Where no line fits well, the last break that was found stands. */
  lastBreakStands: "",
  /** What remains before a hyphen is counted from the last break, as in `pg_s-tat`. */
  remainsSinceBreak: "7.10.7",
  /** A word is hyphenated even if no piece of it fits the line. */
  hyphensOverflow: "",
  /** A dotted rule leader is invisible. */
  noDottedRules: "7.22.5",
  /** `axf:text-align-first`, `leader-expansion`, `word-wrap` and `word-break` are ignored. */
  noLineExtensions: "",
  /** U+0085 ends a line, where platen reads it as an ellipsis of Windows-1252. */
  nextLineBreaks: "",
  /** Margins of inlines are ignored, and so are spaces beside leaders and graphics. */
  noInlineMargins: "7.12",
  /** `inside` aligns at the start on every page. */
  bindingAtStart: "7.16.9",

  // Blocks and lists
  /** A `.minimum` or `.maximum` moves an optimum that lies beyond it. */
  boundsMoveOptimum: "5.11",
  /** A margin of `auto` is 0. */
  noAutoMargins: "7.11.3",
  /** `body-start()` and `label-end()` read the list-item. */
  itemsSetListDistances: "7.30.11",
  /** The spaces on both sides of an empty block or a positioned container add up. */
  emptyAreasPartSpaces: "4.2.5",
  /** A retained space is not repeated where its object breaks. */
  spacesOnlyOnce: "7.11.5",
  /** A length with an unknown unit is 0. */
  unknownUnitsAreZero: "5.9.13",
  /** The spaces in a container of automatic height resolve with those around it. */
  containersPassSpaces: "4.3.1",
  /** The spaces inside list items stretch and shrink with the page's, beyond what was counted. */
  listsStretchUncounted: "4.3.2",
  /** A side float stays beside the line whose narrowing pushes its anchor out. */
  floatsStayAbove: "6.12.2",
  /** A container's minimum and maximum sizes are ignored, and so is a table's height. */
  ignoredSizes: "7.15",
  /** `column-count` on a container is ignored. */
  noContainerColumns: "",
  /** Indents narrow a positioned container that has no width. */
  indentsNarrowAbsolutes: "7.6",

  // Tables
  /** Every table is fixed and has the full width, unless `autoTableLayout` is set. */
  fixedTablesOnly: "6.7.3",
  /** A row's height leaves out the borders and padding of its cells. */
  rowHeightIsInner: "6.7.9",
  /** A break before a table's first row, or after its last, drops the table's border there. */
  rowBreaksDropBorder: "4.3.1",
  /** A container is positioned in a cell from the top of its padding. */
  absolutesFromCellPadding: "7.6.1",
  /** `keep-together` on a cell or table-body holds only within each of its rows and blocks. */
  cellsIgnoreKeep: "7.20.3",
  /** `empty-cells="hide"` also takes the borders of cells with content. */
  hiddenCellsLoseBorders: "7.28.10",
  /** A cell's width includes its borders and padding. */
  cellWidthIsOuter: "6.7.10",
  /** A table keeps its width when it goes on in a wider region. */
  tablesKeepWidth: "4.2.3",

  // Pages
  /** `column-gap` is 18pt by default. */
  wideColumnGap: "7.27.3",
  /** Change bars are solid by default, and twice as wide. */
  boldChangeBars: "7.30.5",
  /** Page breaks are weighed together, by how far spaces stretch and shrink. */
  weighedBreaks: "",
  /** On a right-to-left master, the body's left and right margins change places. */
  mirroredBodyMargins: "7.11.3",
  /** No keep holds between a block that spans the columns and what follows it. */
  noKeepsAcrossSpans: "4.8",
  /** If the rest does not fit the last-page master, an empty last page follows. */
  emptyLastPage: "",
  /** Widows and orphans count from each preserved linefeed. */
  linefeedsEndWidows: "7.20.6",
  /** Balancing gives up to 5pt for a longer first column. */
  frontHeavyBalance: "",
  /** Spaces are discarded at the top and the foot of each footnote, and of the separator. */
  notesStandAlone: "4.3.1",
  /** Where a list item breaks at a space, that space still takes room after the break. */
  lostSpacesCount: "4.3.1",
  /** A container that breaks has its border and padding on every page, beyond what was counted. */
  containersRepeatFrames: "4.3.1",
  /** The footnotes of a repeated table footer follow those of the rows. */
  footerNotesLast: "4.7.1",
  /** A footnote that goes on over a whole page leaves room even for a line that calls another. */
  flowBesideLongNotes: "6.12.3",
} as const;

export type Departure = keyof typeof DEPARTURES;

/** Which of them are on. */
export type Departures = Readonly<Record<Departure, boolean>>;

/** A spread would give them another hidden class after some calls, and layout would then be compiled again. */
export function departuresWith(isOn: boolean, exceptions: Partial<Departures> = {}): Departures {
  const names = Object.keys(DEPARTURES) as Departure[];
  return Object.fromEntries(names.map((name) => [name, exceptions[name] ?? isOn])) as Departures;
}

export const NO_DEPARTURES = departuresWith(false);
