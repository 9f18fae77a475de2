// Shows a run's glyphs. The kernel does so by itself while it knows their codes, and the other clusters are done here.

import { Glyph } from "../../../assembly/records/glyph.ts";
import type { TextArea } from "../../area/areas.ts";
import { slice, unitAt } from "../../base/text.ts";
import type { ContentWriter } from "../../kernel/content-writer.ts";
import type { CodedCluster, Encoding } from "./encoding.ts";

/** The glyphs from `from` up to `to` of the run that the kernel has, which stand for the same characters. */
class Cluster {
  readonly to: number;
  readonly coded: CodedCluster;
  private readonly glyphs: string = "";
  private readonly start: number;
  private readonly end: number;

  constructor(
    private readonly writer: ContentWriter,
    private readonly encoding: Encoding,
    run: TextArea,
    private readonly from: number,
    count: number,
  ) {
    const { words, firstGlyph } = writer;
    const clusterAt = firstGlyph + Glyph.Cluster;
    this.start = words[clusterAt + from * Glyph.Words];
    let to = from;
    do this.glyphs += String.fromCharCode(words[firstGlyph + to++ * Glyph.Words + Glyph.Id] & 0xffff);
    while (to < count && words[clusterAt + to * Glyph.Words] === this.start);
    const next = run.rightToLeft ? from - 1 : to;
    this.to = to;
    this.end = next >= 0 && next < count ? words[clusterAt + next * Glyph.Words] : run.textEnd;
    this.coded = encoding.clusterOf(this.glyphs, slice(run.text, this.start, this.end), run.rightToLeft);
  }

  show(index: number): void {
    const { writer, from, to, start } = this;
    const width = this.encoding.width(unitAt(this.glyphs, index - from));
    writer.showGlyph(
      index,
      this.coded.codes[index - from],
      width,
      index === to - 1,
      start,
      to === from + 1 ? this.end - start : 0,
    );
  }
}

export function showRun(writer: ContentWriter, run: TextArea, encoding: Encoding): void {
  const { textStart, textEnd, rightToLeft } = run;
  const count = writer.loadRun(run.glyphSource, run.text, textStart, textEnd);
  let shown = writer.showGlyphs(0, count, count, textEnd, rightToLeft);
  while (shown < count) {
    const cluster = new Cluster(writer, encoding, run, shown, count);
    const { span } = cluster.coded;
    if (span) {
      writer.endGlyphs();
      writer.ascii(span);
    }
    while (shown < cluster.to) cluster.show(shown++);
    if (span) {
      writer.endGlyphs();
      writer.ascii("EMC\n");
    }
    shown = writer.showGlyphs(shown, count, count, textEnd, rightToLeft);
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
  let cluster: Cluster | null = null;
  for (let index = 0; index < count; index++) {
    place(index);
    if (!cluster || index >= cluster.to) {
      if (writer.showGlyphs(index, index + 1, count, run.textEnd, run.rightToLeft) > index) continue;
      cluster = new Cluster(writer, encoding, run, index, count);
    }
    cluster.show(index);
    writer.endGlyphs();
  }
}
