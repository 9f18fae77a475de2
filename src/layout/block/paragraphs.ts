import type { FoNode } from "../../fo/node.ts";
import type { Line, Measure, Paragraph } from "../inline/line.ts";

/** A paragraph, and the lines that were last made of it. They may begin and end anywhere in it. */
export interface SetParagraph {
  readonly paragraph: Paragraph;
  measure: Measure | null;
  lines: Line[];
}

/**
 * The paragraphs of this page and the one before, by their first nodes. So a trial does not break lines again, and a
 * paragraph that goes on over a page keeps the breaks that were best for the whole of it.
 */
export class ParagraphCache {
  private current = new Map<FoNode, SetParagraph>();
  private previous = new Map<FoNode, SetParagraph>();

  get(first: FoNode): SetParagraph | undefined {
    const current = this.current.get(first);
    if (current) return current;
    const previous = this.previous.get(first);
    if (previous) this.current.set(first, previous);
    return previous;
  }

  set(first: FoNode, paragraph: SetParagraph): void {
    this.current.set(first, paragraph);
  }

  forget(first: FoNode): void {
    this.current.delete(first);
    this.previous.delete(first);
  }

  turnPage(): void {
    this.previous = this.current;
    this.current = new Map();
  }
}
