// The expected orders are Xalan 2.7.2's.
import { expect, test } from "vitest";
import { collationKeys } from "../../../src/xslt/format/collation.ts";

/** From the reverse order, so that keys that are wrongly equal show. */
function resorted(words: string, key: (text: string) => string): string {
  const compare = (a: string, b: string) => Number(key(a) > key(b)) - Number(key(a) < key(b));
  return words.split("|").reverse().sort(compare).join("|");
}

test.each([
  ["en", "_x|(a)|10|9|a|A|ab|Ab|a b|a-b|aeon|æon|af|b|B|coop|co-op|e|é|f|resume|Resume|résumé|Zoo"],
  ["de", "Apfel|Äpfel|Azur|Mueller|Muller|Müller|Ofen|Öl|Strasse|Straße|Strauch"],
  ["fr", "cote|Cote|côte|coté|côté|oeuf|œuf|ouf"],
  ["sv", "a|wa|vb|über|yz|z|å|Åsa|ä|ö"],
  ["da", "Ab|ab|z|æ|ø|å|aa|Aarhus"],
  ["es", "chico|cz|llama|luz|nz|ña|o"],
  ["cs", "cibule|čaj|hrad|chata|Chrudim|iris|ruka|řeka"],
  ["pl", "az|ąb|lux|łoś|mak|zebra|źle|żaba"],
  ["tr", "cz|çay|ılık|Irmak|ilk|İz|su|şu"],
  ["ru", "zoo|Анна|еда|ёж|Жук|игла|йод|яма"],
  ["el", "αβ|άλφα|Βήτα|σοφόσ|σοφός|ωμέγα"],
  ["hu", "cukor|csak|oz|öt|őz|sün|szó|zsák"],
  ["fi", "wa|vb|z|å|ä|ö"],
  ["no", "z|æ|ä|ø|å|aa"],
  ["ja", "a|あ|う|ヴ|か|カ|ガ|がき|かく|きや|きゃく|つ|っ|ッ|は|ハ|ば|ぱ|ゑ|を|ん|亜|愛|一|円|漢|山"],
])("the order in %s", (lang, words) => {
  expect(resorted(words, collationKeys(lang, ""))).toBe(words);
  expect(resorted(words, collationKeys(`${lang.toUpperCase()}-XX`, ""))).toBe(words);
});

test.each([
  ["upper-first", "A|a|B|b"],
  ["upper-first", "AB|Ab|aB|ab|E|e|É|é"],
  ["lower-first", "a|A|b|B"],
  ["lower-first", "ab|aB|Ab|AB|e|E|é|É"],
] as const)("%s: %s", (caseOrder, words) => {
  expect(resorted(words, collationKeys("en", caseOrder))).toBe(words);
});

test("a long text has a key", () => {
  const stem = "x".repeat(200_000);
  const key = collationKeys("en", "");
  expect(key(`${stem}a`) < key(`${stem}B`)).toBe(true);
});
