import type { LineArea, PageArea, TextArea } from "../../area/areas.ts";
import type { Diagnostics } from "../../base/diagnostics.ts";
import type { Host, Resources } from "../../base/host.ts";
import type { DocumentInfo } from "../../fo/tree.ts";
import { ContentWriter } from "../../kernel/content-writer.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import { paintLine, paintPage } from "../paint/painter.ts";
import type { Renderer, Write } from "../renderer.ts";
import { type CanvasTools, PdfCanvas, UNBOUNDED_FORM } from "./canvas.ts";
import { ColorSpaces } from "./colors.ts";
import { Content } from "./content.ts";
import { PdfFile } from "./file.ts";
import { PdfFonts } from "./fonts.ts";
import { PdfGraphics } from "./graphics/embed.ts";
import { Navigation } from "./navigation.ts";
import { PageTree } from "./pages.ts";
import { dateString, textString } from "./syntax.ts";

export interface PdfOptions {
  /** The creation date. With the same date, the same document gives the same bytes. */
  readonly date: Date;
  readonly producer: string;
  /** For colour profiles. */
  readonly resources: Resources;
  readonly diagnostics: Diagnostics;
  readonly embedStandardFonts: boolean;
}

/** What a formatter's PDF documents share. */
export class PdfCache {
  readonly writer: ContentWriter;
  readonly staging = new Uint8Array(1 << 17);
  readonly deflate: (bytes: Uint8Array) => Uint8Array;

  constructor(kernel: Kernel, host: Host) {
    this.writer = new ContentWriter(kernel);
    this.deflate = (bytes) => host.deflate(bytes);
  }
}

export class PdfRenderer implements Renderer {
  private readonly tools: CanvasTools;
  private readonly pages: PageTree;

  constructor(
    cache: PdfCache,
    write: Write,
    private readonly options: PdfOptions,
  ) {
    const file = new PdfFile(write, cache.staging, cache.deflate, "1.7");
    const fonts = new PdfFonts(file, options.embedStandardFonts);
    const text = { fontDictionary: fonts.dictionary, operators: (run: TextArea) => this.textObject(run) };
    this.pages = new PageTree(file);
    this.tools = {
      writer: cache.writer,
      file,
      fonts,
      colorSpaces: new ColorSpaces(file),
      graphics: new PdfGraphics(file, text),
      navigation: new Navigation(file, options.diagnostics),
      placeholders: new Map(),
    };
  }

  page(area: PageArea): void {
    const { tools } = this;
    const page = this.pages.open(area);
    const content = new Content(tools, "page");
    content.operation("cm\n", [1000, 0, 0, 1000, 0, area.height]);
    paintPage(area, new PdfCanvas(tools, content, page));
    const stream = tools.file.reserve();
    tools.file.compressedStream(stream, "", content.end());
    page.entries += `${content.resources}/Contents ${stream} 0 R`;
    this.pages.close(page);
    tools.file.flush();
  }

  settle(line: LineArea): void {
    const { tools } = this;
    for (const { form, page, place } of tools.placeholders.get(line) ?? []) {
      const content = new Content(tools, "form");
      paintLine(line, place, new PdfCanvas(tools, content, page));
      tools.file.compressedStream(form, UNBOUNDED_FORM + content.resources, content.end());
      page.pendingLines--;
      this.pages.close(page);
    }
    tools.placeholders.delete(line);
    tools.file.flush();
  }

  async finish(info: DocumentInfo): Promise<void> {
    const { file, fonts, colorSpaces, navigation, placeholders } = this.tools;
    const { resources, diagnostics, date } = this.options;
    // A line that is still pending, inside another that settled late, keeps its provisional text.
    for (const line of placeholders.keys()) this.settle(line);
    await fonts.subset();
    await colorSpaces.load(info.colorProfiles, resources, diagnostics);
    fonts.write();
    colorSpaces.write();
    const { outline, names } = navigation.write(info);
    const language = info.language && `/Lang${textString(info.language)}`;
    const catalog = `<</Type/Catalog${this.pages.write()}${outline}${names && `/Names<<${names}>>`}${language}>>`;
    file.end(`/Root ${file.add(catalog)} 0 R/Info ${file.add(this.information(info))} 0 R`, date.getTime());
  }

  private information({ title, author, subject, keywords, creator }: DocumentInfo): string {
    const { producer, date } = this.options;
    const texts = { Title: title, Author: author, Subject: subject, Keywords: keywords, Creator: creator };
    let entries = `/Producer${textString(producer)}/CreationDate${dateString(date)}`;
    for (const [key, text] of Object.entries(texts)) if (text) entries += `/${key}${textString(text)}`;
    return `<<${entries}>>`;
  }

  private textObject(run: TextArea): string {
    const content = new Content(this.tools, "form");
    content.text(run, 0, 0);
    return Array.from(content.end(), (byte) => String.fromCharCode(byte)).join("");
  }
}
