// Tagged PDF (ISO 32000-1 §14.8), a page at a time.
import type { LineArea, PageArea } from "../../../area/areas.ts";
import type { Diagnostics } from "../../../base/diagnostics.ts";
import type { FoNode } from "../../../fo/node.ts";
import { paintLine, paintPage } from "../../paint/painter.ts";
import type { CanvasTools, Placeholder } from "../canvas.ts";
import type { Catalog } from "../catalog.ts";
import type { ContentStream } from "../content.ts";
import type { PdfPage } from "../pages.ts";
import type { Profile } from "../profiles/profile.ts";
import { TaggedCanvas } from "./canvas.ts";
import { type Progress, Reading } from "./reading.ts";
import { AccessibilityRules, ARTIFACT, givenType, languageOf, ROLE_MAP_FOR_PDF_1_4 } from "./roles.ts";
import { Element, type Stream, Structure } from "./structure.ts";

/** A note goes on from one page to the next but one at the latest, across a blank page. */
const PAGES_TO_WAIT = 2;
const NO_STREAM: Stream = { page: 0, form: 0, owners: [] };

export class Tagger {
  private readonly structure: Structure;
  private readonly progress: Progress;
  private readonly document = new Element("Document", null, "");
  private sequence: { readonly node: FoNode; readonly element: Element } | null = null;

  constructor(
    private readonly tools: CanvasTools,
    private readonly profile: Profile,
    diagnostics: Diagnostics,
  ) {
    this.structure = new Structure(tools.file);
    const rules = profile.isAccessible ? new AccessibilityRules() : null;
    this.progress = { open: new Map(), loose: new Map(), pending: new Map(), rules, diagnostics };
  }

  page(area: PageArea, content: ContentStream, page: PdfPage): void {
    const reading = new Reading(this.progress, this.sequenceElement(area.sequence), area.index);
    reading.areas(area.children, reading.base);
    const stream = { page: page.object, form: 0, owners: [] };
    page.entries += `/Tabs/S${this.paint(reading, stream, content, page, (canvas) => paintPage(area, canvas))}`;
    for (const [node, element] of this.progress.loose) {
      if (area.index - element.seenOn < PAGES_TO_WAIT) continue;
      this.progress.loose.delete(node);
      this.end(element);
    }
  }

  /** Paints a line that has settled, and returns the entries for its form. */
  line(line: LineArea, content: ContentStream, { form, page, place }: Placeholder): string {
    const { pending } = this.progress;
    const element = pending.get(line);
    pending.delete(line);
    const reading = new Reading(this.progress, this.document, -1);
    if (element) {
      reading.settledLine(line, element);
      element.isEnded = true;
      reading.touched.push(element);
    }
    const stream = { page: page.object, form, owners: [] };
    return this.paint(reading, stream, content, page, (canvas) => paintLine(line, place, canvas));
  }

  finish(catalog: Catalog): void {
    this.endSequence();
    this.end(this.document);
    this.structure.finish(this.document, this.profile.part === 1 ? ROLE_MAP_FOR_PDF_1_4 : "", catalog);
  }

  private paint(
    reading: Reading,
    stream: Stream,
    content: ContentStream,
    page: PdfPage,
    paint: (canvas: TaggedCanvas) => void,
  ): string {
    const { structure } = this;
    const canvas = new TaggedCanvas(this.tools, content, page, { structure, reading, stream });
    paint(canvas);
    canvas.end();
    for (const element of reading.touched) structure.commit(element, stream);
    structure.commit(reading.base, stream);
    return structure.streamKey(stream);
  }

  private sequenceElement(node: FoNode): Element {
    if (this.sequence?.node === node) return this.sequence.element;
    this.endSequence();
    const given = givenType(node, this.progress.diagnostics);
    const type = given && given !== ARTIFACT ? given : "Part";
    this.progress.rules?.check(type, this.document.type, node);
    this.sequence = { node, element: new Element(type, this.document, languageOf(node.style)) };
    return this.sequence.element;
  }

  private endSequence(): void {
    for (const elements of [this.progress.open, this.progress.loose]) {
      for (const element of elements.values()) this.end(element);
      elements.clear();
    }
    if (this.sequence) this.end(this.sequence.element);
  }

  private end(element: Element): void {
    element.isEnded = true;
    this.structure.commit(element, NO_STREAM);
  }
}
