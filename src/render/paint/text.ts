// What goes with glyphs: shadows beneath them and scores above (XSL 1.1 §4.9.5), and rows of dots.
import { Glyph, GlyphFlag } from "../../../assembly/records/glyph.ts";
import { AreaType, type LeaderArea, TextArea } from "../../area/areas.ts";
import type { Color, Matrix, TextDecoration } from "../../fo/values/values.ts";
import type { Graphic } from "../../graphics/graphic.ts";
import type { Group, Layer } from "./layers.ts";

/** The outline that emboldens a glyph, as a share of the font size. */
export const BOLD_STROKE = 1 / 30;

/** How far the pen moves over the glyph at word `at` of the run's records. */
export function glyphAdvance(run: TextArea, at: number): number {
  const { glyphs } = run;
  const { size, face } = run.paint.font;
  const next = at + Glyph.Words;
  const endsCluster = next >= run.glyphs.length || glyphs[next + Glyph.Cluster] !== glyphs[at + Glyph.Cluster];
  const wordSpacing = glyphs[at + Glyph.Id] & GlyphFlag.WordSpace ? run.wordSpacing : 0;
  return (glyphs[at + Glyph.Advance] * size) / face.unitsPerEm + (endsCluster ? run.letterSpacing : 0) + wordSpacing;
}

/**
 * For each glyph of a run with a `glyphRotation`, the matrix that places its pen relative to the left end of the
 * baseline, with y upwards. A glyph that is turned sideways was shaped as vertical text, so its offset leads from the
 * top of its em box. One that is upside down turns about the centre of that box.
 */
export function turnedGlyphMatrices(run: TextArea): Matrix[] {
  const { glyphRotation, font } = run.paint;
  const { face, syntheticSlant: slant } = font;
  const scale = font.size / face.unitsPerEm;
  const cos = Math.round(Math.cos((glyphRotation * Math.PI) / 180));
  const sin = -Math.round(Math.sin((glyphRotation * Math.PI) / 180));
  const middle = ((face.ascender + face.descender) / 2) * scale;
  const matrices: Matrix[] = [];
  for (let at = 0, pen = 0, start = 0; at < run.glyphs.length; at += Glyph.Words) {
    const advance = run.glyphs[at + Glyph.Advance] * scale;
    // Glyphs that face backwards begin at the far end of their advance, and their marks at the near end.
    if (advance !== 0) start = pen;
    const x = glyphRotation === 270 ? pen : start + advance;
    const y = glyphRotation === 180 ? 2 * middle : middle;
    matrices.push([cos, sin, cos * slant - sin, sin * slant + cos, x, y]);
    pen += glyphAdvance(run, at);
  }
  return matrices;
}

/** The stretches of a run that are scored, as offsets from its left end. */
function scoredStretches(run: TextArea): [number, number][] {
  if (run.paint.scoreSpaces) return [[0, run.inlineSize]];
  const stretches: [number, number][] = [];
  for (let at = 0, pen = 0; at < run.glyphs.length; at += Glyph.Words) {
    const from = Math.round(pen);
    pen += glyphAdvance(run, at);
    if (!(run.glyphs[at + Glyph.Id] & GlyphFlag.WordSpace)) stretches.push([from, Math.round(pen)]);
  }
  return stretches;
}

function paintScores(layer: Layer, run: TextArea, decoration: TextDecoration, x: number, y: number): void {
  const { size, face } = run.paint.font;
  const scale = size / face.unitsPerEm;
  const thickness = Math.round(face.underlineThickness * scale || size / 20);
  const stretches = scoredStretches(run);
  const score = (color: Color | null, height: number): void => {
    if (!color) return;
    const top = Math.round(y - height * scale - thickness / 2);
    for (const [from, to] of stretches) layer.rectangle(color, x + from, top, to - from, thickness);
  };
  score(decoration.underline, face.underlinePosition);
  score(decoration.overline, 1.1 * face.capHeight);
  score(decoration.lineThrough, face.strikeoutPosition);
}

function paintShadows(layer: Layer, run: TextArea, x: number, y: number): void {
  for (const shadow of run.paint.shadows ?? []) {
    layer.add((canvas) => canvas.shadow(run, x + shadow.x, y + shadow.y, shadow.color));
  }
}

/** The glyphs of a colour font. They are in the text as well, with empty outlines, so that they can be copied. */
function paintPictures(layer: Layer, run: TextArea, x: number, y: number): void {
  const { size, face } = run.paint.font;
  const scale = size / face.unitsPerEm;
  const turned = run.paint.glyphRotation === 0 ? null : turnedGlyphMatrices(run);
  for (let at = 0, pen = 0; at < run.glyphs.length; pen += glyphAdvance(run, at), at += Glyph.Words) {
    const picture = face.picture?.(run.glyphs[at + Glyph.Id] & 0xffff);
    if (!picture) continue;
    const offset = run.glyphs[at + Glyph.Offset];
    const box = {
      x: Math.round((picture.left + ((offset << 16) >> 16)) * scale),
      y: Math.round(-(picture.top + (offset >> 16)) * scale),
      width: Math.round(picture.width * scale),
      height: Math.round(picture.height * scale),
    };
    const [a, b, c, d, along, up] = turned?.[at / Glyph.Words] ?? [1, 0, 0, 1, pen, 0];
    layer.add((canvas) => {
      canvas.save();
      canvas.transform([a, -b, -c, d, Math.round(x + along), Math.round(y - up)]);
      canvas.graphic(picture.image as Graphic, box, 1, 1);
      canvas.restore();
    });
  }
}

/** `x` and `y` are the left end of the baseline. */
export function paintText(group: Group, run: TextArea, x: number, y: number): void {
  const { paint } = run;
  if (paint.hidden) return;
  if (paint.shadows) paintShadows(group.content, run, x, y);
  if (run.glyphs.length > 0) group.content.text(run, x, y);
  if (paint.font.face.picture) paintPictures(group.content, run, x, y);
  if (paint.decoration) paintScores(group.borders, run, paint.decoration, x, y);
}

/** A leader's whole pattern as one spaced run, if it repeats a single glyph. */
export function repeatedGlyph({ children, repeats, period }: LeaderArea): TextArea | null {
  const dot = children[0];
  if (children.length !== 1 || dot.type !== AreaType.Text || dot.glyphs.length !== Glyph.Words) return null;
  const unit = dot.text.slice(dot.textStart, dot.textEnd);
  if (unit === "") return null;
  const glyphs = new Int32Array(repeats * Glyph.Words);
  for (let index = 0, at = 0; index < repeats; index++, at += Glyph.Words) {
    glyphs[at + Glyph.Id] = dot.glyphs[Glyph.Id];
    glyphs[at + Glyph.Advance] = dot.glyphs[Glyph.Advance];
    glyphs[at + Glyph.Offset] = dot.glyphs[Glyph.Offset];
    glyphs[at + Glyph.Cluster] = index * unit.length;
  }
  const run = new TextArea(dot.paint, glyphs, unit.repeat(repeats), 0, unit.length * repeats);
  run.start = dot.start;
  run.before = dot.before;
  run.inlineSize = dot.inlineSize + (repeats - 1) * period;
  run.blockSize = dot.blockSize;
  run.baseline = dot.baseline;
  run.letterSpacing = period - glyphAdvance(run, 0);
  return run;
}
