// Shows a run's glyphs. The kernel does so by itself while it knows their codes, and the other clusters are done here.

import { Glyph } from "../../../assembly/records/glyph.ts";
import type { TextArea } from "../../area/areas.ts";
import { slice } from "../../base/text.ts";
import type { ContentWriter } from "../../kernel/content-writer.ts";
import { copiedText, type Encoding, share } from "./encoding.ts";
import { utf16Hex } from "./syntax.ts";

/** The glyphs from `from` up to `to` of the run that the kernel has, which stand for the same characters. */
class Cluster {
  readonly to: number;
  readonly text: string;
  private readonly offset: number;
  private readonly length: number;
  private readonly shares: readonly string[];

  constructor(
    private readonly writer: ContentWriter,
    run: TextArea,
    readonly from: number,
    count: number,
  ) {
    const start = writer.glyph(from, Glyph.Cluster);
    let to = from + 1;
    while (to < count && writer.glyph(to, Glyph.Cluster) === start) to++;
    const next = run.rightToLeft ? from - 1 : to;
    const end = next >= 0 && next < count ? writer.glyph(next, Glyph.Cluster) : run.textEnd;
    this.to = to;
    this.text = copiedText(slice(run.text, start, end));
    this.offset = start;
    this.length = to === from + 1 ? end - start : 0;
    this.shares = share(this.text, to - from, run.rightToLeft);
  }

  show(index: number, encoding: Encoding): void {
    const glyph = this.writer.glyph(index, Glyph.Id) & 0xffff;
    const code = encoding.codeFor(glyph, this.shares[index - this.from]);
    this.writer.showGlyph(index, code, encoding.width(glyph), index === this.to - 1, this.offset, this.length);
  }
}

export function showRun(writer: ContentWriter, run: TextArea, encoding: Encoding): void {
  const { textStart, textEnd, rightToLeft } = run;
  const count = writer.loadRun(run.glyphSource, run.text, textStart, textEnd);
  let shown = writer.showGlyphs(0, count, textEnd, rightToLeft);
  while (shown < count) {
    const cluster = new Cluster(writer, run, shown, count);
    // The codes of several glyphs cannot tell their text.
    const isSpan = cluster.to > shown + 1 && !rightToLeft;
    if (isSpan) {
      writer.endGlyphs();
      writer.ascii(`/Span<</ActualText<feff${utf16Hex(cluster.text)}>>>BDC`);
    }
    while (shown < cluster.to) cluster.show(shown++, encoding);
    if (isSpan) {
      writer.endGlyphs();
      writer.ascii("EMC\n");
    }
    shown = writer.showGlyphs(shown, count, textEnd, rightToLeft);
  }
}

/** Shows each glyph with an operator of its own, after `place` has been called with its index. */
export function showApart(
  writer: ContentWriter,
  run: TextArea,
  encoding: Encoding,
  place: (index: number) => void,
): void {
  const count = writer.loadRun(run.glyphSource, run.text, run.textStart, run.textEnd);
  for (let index = 0; index < count; ) {
    for (const cluster = new Cluster(writer, run, index, count); index < cluster.to; index++) {
      place(index);
      cluster.show(index, encoding);
      writer.endGlyphs();
    }
  }
}
