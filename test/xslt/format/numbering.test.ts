// The expected values are Xalan 2.7.2's, but for the last test.
import { expect, test } from "vitest";
import { listFormatter } from "../../../src/xslt/format/numbering.ts";

const ABSENT = { lang: "", letterValue: "", groupingSeparator: "", groupingSize: "" };

function each(numbers: number[], format: string, options: Partial<typeof ABSENT> = {}): string {
  const write = listFormatter({ ...ABSENT, format, ...options });
  return numbers.map((number) => write([number])).join("|");
}

test.each([
  ["1", "0|1|4|26|27|703|3999"],
  ["001", "0|001|004|026|027|703|3999"],
  ["a", "0|a|d|z|aa|aaa|ewu"],
  ["A", "0|A|D|Z|AA|AAA|EWU"],
  ["i", "0|i|iv|xxvi|xxvii|dcciii|mmmcmxcix"],
  ["I", "0|I|IV|XXVI|XXVII|DCCIII|MMMCMXCIX"],
  ["(1)", "0|(1)|(4)|(26)|(27)|(703)|(3999)"],
  ["[a] ", "0|[a] |[d] |[z] |[aa] |[aaa] |[ewu] "],
  ["α", "0|α|δ|αα|αβ|αγγ|ζιψ"],
  ["ა", "0|ა|დ|ყ|შ|რრ|გგგ"],
  ["", "0|1|4|26|27|703|3999"],
  ["-", "0|1-|4-|26-|27-|703-|3999-"],
  ["x", "0|1|4|26|27|703|3999"],
])("the format %j", (format, expected) => {
  expect(each([0, 1, 4, 26, 27, 703, 3999], format)).toBe(expected);
});

test.each([
  ["ア", "", "ア|イ|サ|ヒ"],
  ["あ", "", "あ|い|さ|ひ"],
  ["イ", "", "イ|ロ|ル|オ"],
  ["い", "", "い|ろ|る|お"],
  ["α", "traditional", "α|β|ια|κζ"],
  ["ა", "traditional", "ა|ბ|ია|კზ"],
  ["あ", "traditional", "一|二|十一|二十七"],
  ["一", "traditional", "一|二|十一|二十七"],
  ["壹", "traditional", "壹|貳|拾壹|貳拾柒"],
])("the letters of %j %s", (format, letterValue, expected) => {
  expect(each([1, 2, 11, 27], format, { letterValue })).toBe(expected);
});

test.each([
  ["1", "2.3.4"],
  ["1.1", "2.3.4"],
  ["1.a.i", "2.c.iv"],
  ["A-1)", "B-3-4)"],
  ["(1) ", "(2.3.4) "],
  ["1.1.", "2.3.4."],
  ["I.01", "II.03.04"],
  ["§ 1:a", "§ 2:c:d"],
  [".", "2.3.4."],
  ["1 1 1 1", "2 3 4"],
])("several levels in the format %j", (format, expected) => {
  expect(listFormatter({ ...ABSENT, format, counted: true })([2, 3, 4])).toBe(expected);
});

test.each([
  ["1", "5|1,234|1,234,567"],
  ["00001", "00005|1,234|1,234,567"],
  ["a", "e|aul|brfgi"],
])("grouping in the format %j", (format, expected) => {
  expect(each([5, 1234, 1234567], format, { groupingSeparator: ",", groupingSize: "3" })).toBe(expected);
});

test("where Xalan gives an error or another script, XSLT 1.0 §7.7.1 decides", () => {
  expect(each([4000], "I")).toBe("4000");
  expect(["١", "๑", "Α", "а", "一"].map((format) => each([2, 10], format))).toEqual([
    "٢|١٠",
    "๒|๑๐",
    "Β|Κ",
    "б|к",
    "二|十",
  ]);
  expect(each([15, 24], "א", { letterValue: "traditional" })).toBe("טו|כד");
});
