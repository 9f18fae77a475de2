// Places the runs of a <text> (SVG 2 chapter 11).
import type { Matrix } from "../../fo/values/values.ts";
import type { Face } from "../../fonts/face.ts";
import type { Bounds, Figure } from "../graphic.ts";
import { compose } from "../matrix.ts";
import { grouped, isUsable, outset, transformBox, union } from "./bounds.ts";
import { charactersOf, chunksOf } from "./characters.ts";
import { type Extents, type Inks, inPaintOrder } from "./paint.ts";
import { rectanglePath, transformPath } from "./path.ts";
import { NOMINAL_SIZE, type Run, runsOf } from "./runs.ts";
import type { Styled } from "./style.ts";
import { Track } from "./track.ts";
import { parseLength, radians, rotation, scaling, translation } from "./values.ts";

/** A run with its spacing, in user units. */
interface Spaced extends Run {
  letterSpacing: number;
  stretch: number;
}

/** `frame` takes the run's start on its baseline to the space of the <text>. */
interface Placed {
  readonly run: Spaced;
  readonly frame: Matrix;
}

const widthOf = (run: Spaced): number => (run.advance + run.clusters * run.letterSpacing) * run.stretch;

function gapAfter({ character: { span }, text }: Run): number {
  return text.endsWith(" ") ? (span.length(span.inherited["word-spacing"], "x") ?? 0) : 0;
}

function spaced(run: Run): Spaced {
  const { span } = run.character;
  return Object.assign(run, { letterSpacing: span.length(span.inherited["letter-spacing"], "x") ?? 0, stretch: 1 });
}

function applyTextLengths(runs: readonly Spaced[]): void {
  const groups = new Map<Styled, Spaced[]>();
  for (const run of runs) {
    const { fitter } = run.character;
    if (fitter && !groups.get(fitter)?.push(run)) groups.set(fitter, [run]);
  }
  for (const [fitter, own] of groups) {
    const wanted = fitter.length(fitter.attribute("textLength"), "x") ?? 0;
    const actual = own.reduce((sum, run) => sum + widthOf(run) + gapAfter(run), 0);
    const gaps = own.reduce((sum, run) => sum + run.clusters, -1);
    for (const run of wanted > 0 && actual > 0 ? own : []) {
      if (fitter.attribute("lengthAdjust") === "spacingAndGlyphs") run.stretch = wanted / actual;
      else if (gaps > 0) run.letterSpacing += (wanted - actual) / gaps;
    }
  }
}

/** How far a baseline is above the alphabetic one, in the face's units. */
function baselineHeight(name: string, { ascender, descender, xHeight, capHeight }: Face): number {
  if (name === "auto") return 0;
  if (/^(?:text-)?(?:before-edge|top)$/.test(name)) return ascender;
  if (/^(?:(?:text-)?(?:after-edge|bottom)|ideographic)$/.test(name)) return descender;
  if (name === "middle") return xHeight / 2;
  // The standard fonts' ascenders leave no room for accents, unlike those that drawings were made with.
  if (name === "central" || name === "mathematical") return Math.max(ascender + descender, capHeight) / 2;
  return name === "hanging" ? capHeight : 0;
}

/** How far the run's alphabetic baseline is below the current position. */
function dropOf({ character: { span }, font: { face } }: Run): number {
  const alignment = span.own("alignment-baseline") ?? "auto";
  const baseline = /^(?:auto|baseline)$/.test(alignment) ? span.inherited["dominant-baseline"] : alignment;
  let drop = (baselineHeight(baseline, face) * span.fontSize) / face.unitsPerEm;
  for (let at = span; at.parent && at.node.name !== "text"; at = at.parent) {
    const shift = at.own("baseline-shift");
    const size = at.parent.fontSize;
    drop -= shift === "super" ? size / 3 : shift === "sub" ? -size / 5 : (parseLength(shift, size, at) ?? 0);
  }
  return drop;
}

/** The share of a chunk's width that lies to the left of its position. */
function anchorShare({ inherited }: Styled): number {
  if (inherited["text-anchor"] === "middle") return 0.5;
  return (inherited["text-anchor"] === "end") === (inherited.direction === "rtl") ? 0 : 1;
}

/** Along a path, x is the distance and y the offset from it. */
function frameOf(run: Spaced, x: number, y: number, track: Track | null): Matrix | null {
  const turn = compose(rotation(radians(run.character.rotate ?? 0)), translation(0, dropOf(run)));
  if (!track) return compose(translation(x, y), turn);
  const half = (run.advance * run.stretch) / 2;
  const frame = track.frameAt(track.startOffset + x + half);
  return frame && compose(frame, compose(translation(-half, y), turn));
}

function place(element: Styled): Placed[] {
  const chunks = chunksOf(charactersOf(element)).map((chunk) => ({ first: chunk[0], runs: runsOf(chunk).map(spaced) }));
  applyTextLengths(chunks.flatMap(({ runs }) => runs));
  const placed: Placed[] = [];
  let [x, y] = [0, 0];
  let [textPath, track]: [Styled | null, Track | null] = [null, null];
  for (const { first, runs } of chunks) {
    if (first.track !== textPath) {
      [, , , , x, y] = (!first.track && track?.frameAt(track.length)) || translation(0, 0);
      [textPath, track] = [first.track, first.track && new Track(first.track)];
    }
    [x, y] = [first.x ?? x, track ? y : (first.y ?? y)];
    const width = runs.reduce((sum, run) => sum + (run.character.dx ?? 0) + widthOf(run) + gapAfter(run), 0);
    const shift = (width - (first.dx ?? 0)) * anchorShare(first.span);
    for (const run of runs) {
      [x, y] = [x + (run.character.dx ?? 0), y + (run.character.dy ?? 0)];
      const frame = frameOf(run, x - shift, y, track);
      if (frame) placed.push({ run, frame });
      else element.document.omit("text beyond the end of its path");
      x += widthOf(run) + gapAfter(run);
    }
  }
  return placed;
}

/** A band across the run, between two heights in the face's units. */
function band(run: Spaced, top: number, bottom: number): Bounds {
  const scale = run.character.span.fontSize / run.font.face.unitsPerEm;
  return { x: 0, y: -top * scale, width: widthOf(run), height: (top - bottom) * scale };
}

const cellOf = ({ run, frame }: Placed): Bounds =>
  transformBox(band(run, run.font.face.ascender, run.font.face.descender), frame);

function decorations({ run, frame }: Placed, inks: Inks): Figure[] {
  const { span } = run.character;
  if (span.inherited["text-decoration"] === "none") return [];
  const { underlinePosition, ascender, strikeoutPosition, underlineThickness } = run.font.face;
  const lines = Object.entries({ underline: underlinePosition, overline: ascender, "line-through": strikeoutPosition });
  return lines.flatMap(([name, height]) => {
    if (!span.inherited["text-decoration"].includes(name)) return [];
    const box = band(run, height + underlineThickness / 2, height - underlineThickness / 2);
    return inPaintOrder(span, {
      kind: "shape",
      path: transformPath(rectanglePath(box), frame),
      evenOdd: false,
      ...inks,
    });
  });
}

export function drawText(element: Styled, inksOf: (span: Styled, outline: Extents) => Inks): readonly Figure[] {
  if (/^(?:tb|vertical)/.test(element.inherited["writing-mode"])) element.document.omit("vertical writing");
  const placed = place(element);
  let whole: Bounds | undefined;
  const box = () => (whole ??= union(placed.map(cellOf)));
  return placed.flatMap((piece) => {
    const { character, font, glyphs, text, level, stretch } = piece.run;
    const { span } = character;
    const scale = (span.fontSize * 1000) / NOMINAL_SIZE;
    const transform = compose(piece.frame, scaling(scale * stretch, -scale));
    if (!isUsable(transform)) return [];
    element.document.spend(16);
    const cell = cellOf(piece);
    const inks = inksOf(span, { hull: outset(cell, span.fontSize), box });
    const { fill, stroke, bounds } = inks;
    const rightToLeft = level % 2 === 1;
    const letterSpacing = (piece.run.letterSpacing / scale) * 1000;
    const run = {
      kind: "text",
      font,
      glyphs,
      text,
      rightToLeft,
      letterSpacing,
      transform,
      cell,
      fill,
      stroke,
      bounds,
    } as const;
    const items = inPaintOrder(span, run).concat(decorations(piece, inks));
    return grouped(items, { opacity: span === element ? 1 : span.opacity("opacity") });
  });
}
