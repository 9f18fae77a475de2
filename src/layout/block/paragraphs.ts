import type { FoNode } from "../../fo/node.ts";
import type { Line, Measure } from "../inline/line.ts";
import type { Paragraph } from "../inline/paragraph.ts";

/** A paragraph, and the lines that were last made of it. They may begin and end anywhere in it. */
export interface SetParagraph {
  readonly paragraph: Paragraph;
  measure: Measure | null;
  lines: readonly Line[];
  /** The last that has asked for it. */
  page: number;
}

const NO_LINES: readonly Line[] = [];

/**
 * The paragraphs of this page and the one before, by their first nodes. So a trial does not break lines again, and a
 * paragraph that goes on over a page keeps the breaks that were best for the whole of it.
 */
export class ParagraphCache {
  private current: FoNode[] = [];
  private previous: FoNode[] = [];
  private page = 0;

  get(first: FoNode): SetParagraph | null {
    const set = first.memo as SetParagraph | null;
    if (set && set.page !== this.page) this.use(first, set);
    return set;
  }

  add(first: FoNode, paragraph: Paragraph): SetParagraph {
    const set = { paragraph, measure: null, lines: NO_LINES, page: this.page };
    first.memo = set;
    this.use(first, set);
    return set;
  }

  forget(first: FoNode): void {
    first.memo = null;
  }

  turnPage(): void {
    for (const first of this.previous) if ((first.memo as SetParagraph | null)?.page !== this.page) first.memo = null;
    this.previous = this.current;
    this.current = [];
    this.page++;
  }

  private use(first: FoNode, set: SetParagraph): void {
    set.page = this.page;
    this.current.push(first);
  }
}
