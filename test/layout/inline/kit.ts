// Tables of small cases on the tiny page: 20 characters of 6 pt to a line, and lines of 10 pt.
import { expect, test } from "vitest";
import { BASELINE, type Expectations, formatFlow, type TinyPage } from "../../support/tiny-page.ts";

export interface Case extends TinyPage, Expectations {
  readonly flow: string;
  /** Of all pages together. */
  readonly lines?: readonly string[];
  /** Where words begin: from the left, and down from the first line's usual baseline. */
  readonly at?: Readonly<Record<string, readonly [x: number, y?: number]>>;
}

export const AXF = 'xmlns:axf="http://www.antennahouse.com/names/XSL/Extensions"';

export function cases(table: Readonly<Record<string, Case>>): void {
  test.each(Object.entries(table))("%s", async (_, { flow, lines, at = {}, ...setup }) => {
    expect(lines ?? Object.keys(at)).not.toHaveLength(0);
    const result = await formatFlow(flow, { height: 200, ...setup });
    if (lines) expect(result.lines.flat()).toEqual(lines);
    for (const [text, [x, y]] of Object.entries(at)) {
      const word = result.word(text);
      expect(word.x, `x of ${text}`).toBeCloseTo(x, 1);
      if (y !== undefined) expect(word.y - BASELINE, `y of ${text}`).toBeCloseTo(y, 1);
    }
  });
}
