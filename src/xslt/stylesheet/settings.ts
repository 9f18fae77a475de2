// The declarations that are plain settings: xsl:output, xsl:decimal-format, and white-space stripping.
import { Fault } from "../fault.ts";
import { DEFAULT_SYMBOLS, type DecimalSymbols } from "../format/decimal.ts";
import type { OutputSettings } from "../result/serializer.ts";
import type { Strips } from "../tree/build.ts";
import type { Name } from "../tree/names.ts";
import { isQualifiedName } from "../xpath/syntax.ts";
import { type Element, wordsOf } from "./element.ts";
import type { Declaration } from "./modules.ts";

export function outputSettings(elements: readonly Element[]): OutputSettings {
  const attributes = new Map<string, string>();
  const cdataElements = new Set<string>();
  for (const element of elements) {
    const written = element.tag.attributes;
    for (let i = 0; i < written.length; i += 2) attributes.set(written[i], written[i + 1].trim());
    for (const name of wordsOf(element.attribute("cdata-section-elements"))) {
      cdataElements.add(element.reading(() => element.expand(name, true)));
    }
  }
  return { attributes, cdataElements };
}

/** What the element leaves unsaid is as in `earlier`. */
export function decimalSymbols(element: Element, earlier = DEFAULT_SYMBOLS): DecimalSymbols {
  const character = (attribute: string, otherwise: string): string => {
    const value = element.attribute(attribute) ?? otherwise;
    if ([...value].length !== 1) throw new Fault(`${attribute} must be one character, not "${value}"`);
    return value;
  };
  return {
    decimalSeparator: character("decimal-separator", earlier.decimalSeparator),
    groupingSeparator: character("grouping-separator", earlier.groupingSeparator),
    infinity: element.attribute("infinity") ?? earlier.infinity,
    minusSign: character("minus-sign", earlier.minusSign),
    notANumber: element.attribute("NaN") ?? earlier.notANumber,
    percent: character("percent", earlier.percent),
    perMille: character("per-mille", earlier.perMille),
    zeroDigit: character("zero-digit", earlier.zeroDigit),
    digit: character("digit", earlier.digit),
    patternSeparator: character("pattern-separator", earlier.patternSeparator),
  };
}

/** From the xsl:strip-space and xsl:preserve-space declarations. Null if nothing is stripped. */
export function stripping(declarations: readonly Declaration[]): Strips | null {
  if (!declarations.some(({ element }) => element.kind === "strip-space")) return null;
  /** By "*", "{namespace}*" or an expanded name. The rank orders by precedence, and then by priority. */
  const rules = new Map<string, { readonly rank: number; readonly strips: boolean }>();
  for (const { element, precedence } of declarations) {
    element.reading(() => {
      for (const test of wordsOf(element.required("elements"))) {
        // As in Xalan and xsltproc, a word such as "a," matches nothing.
        if (!test.endsWith("*") && !isQualifiedName(test)) continue;
        const [key, priority] =
          test === "*"
            ? [test, 0]
            : test.endsWith(":*")
              ? [`{${element.namespaceOf(test.slice(0, -2))}}*`, 1]
              : [element.expand(test), 2];
        rules.set(key, { rank: precedence * 3 + priority, strips: element.kind === "strip-space" });
      }
    });
  }
  const decide = ({ namespace, expanded }: Name): boolean => {
    const found = ["*", `{${namespace}}*`, expanded].flatMap((key) => rules.get(key) ?? []);
    return found.sort((a, b) => b.rank - a.rank)[0]?.strips ?? false;
  };
  const answers: boolean[] = [];
  return (name) => {
    answers[name.id] ??= decide(name);
    return answers[name.id];
  };
}
