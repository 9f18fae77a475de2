import fc, { type Arbitrary } from "fast-check";
import type { Attributes } from "./source.ts";

export const NOTHING: Arbitrary<Attributes> = fc.constant({});

export const length = (min: number, max: number): Arbitrary<string> => fc.integer({ min, max }).map((n) => `${n}pt`);

/** Once in `odds` times. */
export function rarely<T>(odds: number, arbitrary: Arbitrary<T>, otherwise: T): Arbitrary<T> {
  return fc.oneof({ weight: odds - 1, arbitrary: fc.constant(otherwise) }, { weight: 1, arbitrary });
}

export function sometimes(odds: number, model: Record<string, Arbitrary<string>>): Arbitrary<Attributes> {
  return rarely<Attributes>(odds, fc.record(model), {});
}

export function merged(...parts: Arbitrary<Attributes>[]): Arbitrary<Attributes> {
  return fc.tuple(...parts).map((all) => Object.assign({}, ...all));
}

const conditionality = fc.constantFrom("discard", "discard", "retain");

function space(edge: "before" | "after"): Arbitrary<Attributes> {
  const name = `space-${edge}`;
  const optimum = fc.constantFrom("4pt", "6pt", "6pt", "9pt");
  const size = fc.oneof(
    fc.record({ [name]: optimum }),
    fc.record({ [`${name}.minimum`]: length(0, 4), [`${name}.optimum`]: optimum, [`${name}.maximum`]: length(9, 14) }),
  );
  const specifier = merged(
    size,
    sometimes(4, { [`${name}.conditionality`]: fc.constant("retain") }),
    sometimes(4, { [`${name}.precedence`]: fc.constantFrom("1", "2", "force") }),
  );
  const margin = fc.record({ [edge === "before" ? "margin-top" : "margin-bottom"]: length(1, 8) });
  return rarely(3, fc.oneof({ weight: 4, arbitrary: specifier }, { weight: 1, arbitrary: margin }), {});
}

export const spaces = merged(space("before"), space("after"));

const style = fc.constantFrom("solid", "solid", "double", "dashed");

export const borders = merged(
  ...["before", "after"].map((edge) =>
    sometimes(6, {
      [`border-${edge}-style`]: style,
      [`border-${edge}-width.length`]: length(1, 3),
      [`border-${edge}-width.conditionality`]: conditionality,
    }),
  ),
  ...["start", "end"].map((edge) =>
    sometimes(8, { [`border-${edge}-style`]: style, [`border-${edge}-width`]: length(1, 2) }),
  ),
);

export const frames = merged(
  borders,
  ...["before", "after"].map((edge) =>
    sometimes(8, { [`padding-${edge}.length`]: length(1, 4), [`padding-${edge}.conditionality`]: conditionality }),
  ),
  sometimes(10, { "padding-start": length(1, 2), "padding-end": length(1, 2) }),
);

export const indents = sometimes(8, { "start-indent": length(1, 12), "end-indent": length(1, 12) });

const strength = fc.constantFrom("1", "2", "3", "always", "always");

export const keeps = merged(
  ...["keep-together", "keep-with-next", "keep-with-previous"].flatMap((name) => [
    sometimes(10, { [`${name}.within-column`]: strength }),
    sometimes(20, { [`${name}.within-page`]: strength }),
  ]),
);

const context = fc.constantFrom("column", "column", "page", "page", "odd-page", "even-page");

export const breaks = merged(sometimes(30, { "break-before": context }), sometimes(40, { "break-after": context }));
