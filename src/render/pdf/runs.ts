// Shows a run's glyphs. The kernel does so by itself while it knows their codes, and is told the others here.

import { Glyph } from "../../../assembly/records/glyph.ts";
import { FragmentFlag } from "../../../assembly/records/lines.ts";
import { FragmentField } from "../../../gen/records.ts";
import { unitAt } from "../../base/text.ts";
import type { ContentWriter } from "../../kernel/content-writer.ts";
import type { CodedCluster, Encoding } from "./encoding.ts";

/** The glyphs from `from` up to `to` of a `Fragment`, which stand for the same characters. */
class Cluster {
  readonly to: number;
  private readonly coded: CodedCluster;
  private readonly glyphs: string = "";
  private readonly start: number;
  private readonly end: number;

  constructor(
    private readonly writer: ContentWriter,
    private readonly encoding: Encoding,
    fragment: number,
    private readonly from: number,
  ) {
    const { kernel } = writer;
    const count = kernel.get(fragment, FragmentField.GlyphCount);
    const rightToLeft = (kernel.get(fragment, FragmentField.Flags) & FragmentFlag.RightToLeft) !== 0;
    const glyphs = kernel.get(fragment, FragmentField.Glyphs);
    const clusterAt = (index: number): number => kernel.get(glyphs, index * Glyph.Words + Glyph.Cluster);
    this.start = clusterAt(from);
    let to = from;
    do this.glyphs += String.fromCharCode(kernel.get(glyphs, to++ * Glyph.Words + Glyph.Id) & 0xffff);
    while (to < count && clusterAt(to) === this.start);
    const next = rightToLeft ? from - 1 : to;
    this.to = to;
    this.end = next >= 0 && next < count ? clusterAt(next) : kernel.get(fragment, FragmentField.TextEnd);
    const characters = kernel.readText(kernel.get(fragment, FragmentField.Text), this.start, this.end);
    this.coded = encoding.clusterOf(this.glyphs, characters, rightToLeft);
  }

  /** For one of several glyphs, which the kernel then shows by itself. */
  teach(): void {
    const { writer, glyphs, encoding } = this;
    const span = this.coded.span ?? "";
    writer.writeAscii(writer.functions.learnCluster(this.from, span.length), span);
    for (const [index, code] of this.coded.codes.entries()) {
      writer.functions.learnClusterCode(index, code, encoding.width(unitAt(glyphs, index)));
    }
  }

  show(index: number): void {
    const { writer, from, to, start } = this;
    const width = this.encoding.width(unitAt(this.glyphs, index - from));
    writer.functions.showGlyph(
      index,
      this.coded.codes[index - from],
      width,
      index === to - 1,
      start,
      to === from + 1 ? this.end - start : 0,
    );
  }
}

/** Shows the glyphs from `from` on of the fragment that the kernel has begun. */
export function showRun(writer: ContentWriter, fragment: number, encoding: Encoding, from: number): void {
  const count = writer.kernel.get(fragment, FragmentField.GlyphCount);
  let shown = writer.functions.showGlyphs(from, count);
  while (shown < count) {
    const cluster = new Cluster(writer, encoding, fragment, shown);
    if (cluster.to > shown + 1) cluster.teach();
    else cluster.show(shown++);
    shown = writer.functions.showGlyphs(shown, count);
  }
}

/** Shows each glyph with an operator of its own, after `place` has been called with its index. */
export function showApart(
  writer: ContentWriter,
  fragment: number,
  encoding: Encoding,
  place: (index: number) => void,
): void {
  const count = writer.kernel.get(fragment, FragmentField.GlyphCount);
  let cluster: Cluster | null = null;
  for (let index = 0; index < count; index++) {
    place(index);
    if (!cluster || index >= cluster.to) {
      if (writer.functions.showGlyphs(index, index + 1) > index) continue;
      cluster = new Cluster(writer, encoding, fragment, index);
    }
    cluster.show(index);
    writer.functions.endGlyphs();
  }
}
