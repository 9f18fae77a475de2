import { describe, expect, test } from "vitest";
import { textOf } from "./support.ts";

type Case = readonly [name: string, body: string, expected: string, declarations?: string, source?: string];

export function check(title: string, cases: readonly Case[]): void {
  describe(title, () => {
    for (const [name, body, expected, declarations, source] of cases) {
      test(name, async () => expect(await textOf(body, declarations, source)).toBe(expected));
    }
  });
}
