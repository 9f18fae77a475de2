import { describe } from "vitest";
import { cases } from "./kit.ts";

const PRE = 'linefeed-treatment="preserve" white-space-collapse="false" white-space-treatment="preserve"';

describe("white space", () =>
  cases({
    "collapses among siblings, and no further": {
      flow: "<block> a \n <inline> b </inline>\t c </block>",
      at: { a: [0], b: [18], c: [36] },
    },
    "makes no line by itself": { flow: "<block> <inline> </inline> </block><block>a</block>", at: { a: [0, 0] } },
    "is kept when preserved": {
      flow: `<block ${PRE}>  a   b\n\n c</block>`,
      at: { a: [12, 0], b: [36, 0], c: [6, 20] },
    },
    "goes around a preserved linefeed": {
      flow: '<block linefeed-treatment="preserve">a \n  b\n </block><block>c</block>',
      at: { b: [0, 10], c: [0, 20] },
    },
    "wraps when it is preserved and longer than the line": {
      flow: `<block ${PRE}>a${" ".repeat(38)}b</block>`,
      at: { b: [114, 10] },
    },
    "leaves the first letter after a leading linefeed its width": {
      flow: `<block ${PRE}>\naaaaaaaaaa bbbbbbbbbb c</block>`,
      at: { bbbbbbbbbb: [6, 20] },
    },
    "leaves the first letter after an inline's leading zero-width space its width": {
      flow: '<block>aaaaaaaaaaaaaaaaaaaa<inline color="red">\u200bbbbbbbbbbb cccccccccc</inline></block>',
      at: { cccccccccc: [0, 20] },
    },
    "starts the next line when it is preserved at a break": {
      flow: `<block ${PRE}>aaaaaaaaaaaaaaaaaaaa b</block>`,
      at: { b: [6, 10] },
    },
    "ends no line if only the start is ignored": {
      flow: '<block white-space-treatment="ignore-if-after-linefeed" text-align="end">aaaaaaaaaa bbbbbbbbbbbbbbbbbbbb</block>',
      at: { aaaaaaaaaa: [60, 0] },
    },
    "is deleted when ignored": { flow: '<block white-space-treatment="ignore">a b\nc</block>', lines: ["abc"] },
    "loses ignored linefeeds": { flow: '<block linefeed-treatment="ignore">a\nb c</block>', lines: ["ab c"] },
    "breaks at a linefeed that is a zero-width space": {
      flow: '<block linefeed-treatment="treat-as-zero-width-space">aaaaaaaa\nbbbbbbbb\ncccccccc</block>',
      lines: ["aaaaaaaabbbbbbbb", "cccccccc"],
    },
    "stays at a line's start if only the end is ignored": {
      flow: '<block white-space-treatment="ignore-if-before-linefeed"> a</block>',
      at: { a: [6] },
    },
    "stays where fo:character retains it": {
      flow: '<block><character character=" " suppress-at-line-break="retain"/>a</block>',
      at: { a: [6] },
    },
    "takes with it a character that is marked for suppression": {
      flow: '<block>aaaaaaaaaaaaaaaaaa <character character="x" suppress-at-line-break="suppress"/>bbbb</block>',
      lines: ["aaaaaaaaaaaaaaaaaa", "bbbb"],
    },
  }));

describe("text-transform", () =>
  cases({
    "may lengthen the text": { flow: '<block text-transform="uppercase">straße</block>', lines: ["STRASSE"] },
    "capitalizes words and not their parts": {
      flow: '<block text-transform="capitalize">it\'s a<inline>b (c</inline>d)</block>',
      lines: ["It's Ab (Cd)"],
    },
  }));

describe("alignment", () =>
  cases({
    center: { flow: '<block text-align="center">aa</block>', at: { aa: [54] } },
    end: { flow: '<block text-align="end">aa </block>', at: { aa: [108] } },
    "justify leaves the last line": {
      flow: '<block text-align="justify">aaaaaa bbbbbb ccccc dd ee</block>',
      at: { bbbbbb: [45, 0], ccccc: [90, 0], ee: [18, 10] },
    },
    "text-align-last": { flow: '<block text-align-last="justify">a b c</block>', at: { b: [57], c: [114] } },
    "a forced break ends a last line": {
      flow: '<block text-align-last="end" linefeed-treatment="preserve">a\nb</block>',
      at: { a: [114], b: [114] },
    },
    "outside follows the page": {
      flow: '<block text-align="outside">a</block><block break-before="page" text-align="outside">b</block>',
      at: { a: [114], b: [0] },
    },
    "text-indent is for the block's first line alone": {
      flow: '<block text-indent="10%">a<block text-indent="0pt">b</block>c</block>',
      at: { a: [12], c: [0] },
    },
    "last-line-end-indent": {
      flow: '<block text-align="end" last-line-end-indent="12pt">aaaaaaaaaaaaaaaaaaa b</block>',
      at: { aaaaaaaaaaaaaaaaaaa: [6], b: [102] },
    },
  }));

describe("spacing", () =>
  cases({
    "between letters, but not after the last": {
      flow: '<block letter-spacing="4pt" text-align="end">abc</block>',
      at: { abc: [94] },
    },
    "between words": { flow: '<block word-spacing="5pt">a b c</block>', at: { b: [17], c: [34] } },
    "after a character that is treated as a word space": {
      flow: '<block word-spacing="5pt">a<character character="_" treat-as-word-space="true"/>b</block>',
      at: { b: [17] },
    },
  }));

describe("breaks", () =>
  cases({
    "after a hyphen, and not at a no-break space": {
      flow: "<block>aaaaaaaaaaaaa bbbb-cccccccccccccc d\u00a0eeeee</block>",
      lines: ["aaaaaaaaaaaaa bbbb-", "cccccccccccccc", "d eeeee"],
    },
    "at a soft hyphen, which shows only there": {
      flow: "<block>aa\u00adaaaaaaaaaa bbbbb\u00adccccc</block>",
      lines: ["aaaaaaaaaaaa bbbbb-", "ccccc"],
    },
    "not inside keep-together": {
      flow: '<block>aaaaaaaaaaaaaaa <inline keep-together.within-line="always">bb cc</inline></block>',
      lines: ["aaaaaaaaaaaaaaa", "bb cc"],
    },
    "between two objects that are each kept together": {
      flow: '<block><inline keep-together="always">aaaaaaaa aaaaaaaa </inline><inline keep-together="always">b bbb</inline></block>',
      lines: ["aaaaaaaa aaaaaaaa", "b bbb"],
    },
    "not after keep-with-next": {
      flow: '<block>aaaaaaaaaaaaaaa <inline keep-with-next.within-line="always">bb</inline> cc</block>',
      lines: ["aaaaaaaaaaaaaaa", "bb cc"],
    },
    "at the weakest keep when nothing else fits": {
      flow: '<block keep-together.within-line="1">aaaa <inline keep-together.within-line="2">bbbbbbbb cccccccc</inline></block>',
      lines: ["aaaa", "bbbbbbbb cccccccc"],
      warnings: ["line-keep-broken"],
    },
    "inside a word that is wider than the line": {
      flow: `<block>${"a".repeat(25)}</block>`,
      lines: ["a".repeat(20), "aaaaa"],
      warnings: ["word-broken"],
    },
    "not there with FOP's defaults": {
      flow: `<block end-indent="60pt">${"a".repeat(15)} b</block>`,
      options: { compat: "fop" },
      lines: ["a".repeat(15), "b"],
      warnings: ["line-overflow"],
    },
    "nor at a keep": {
      flow: '<block end-indent="90pt" keep-together="always">aaaa bbbb</block>',
      options: { compat: "fop" },
      lines: ["aaaa bbbb"],
      warnings: ["line-overflow"],
    },
    "nowhere under no-wrap": {
      flow: '<block wrap-option="no-wrap" end-indent="90pt">aaaa bbbb</block>',
      lines: ["aaaa bbbb"],
      warnings: ["line-overflow"],
    },
  }));

describe("hyphenation", () => {
  const block = (attributes: string, text = "aaaaaaaaaaaa hyphenation") =>
    `<block hyphenate="true" ${attributes}>${text}</block>`;
  cases({
    "in English": { flow: block('language="en"'), lines: ["aaaaaaaaaaaa hyphen-", "ation"] },
    "in German, by xml:lang": {
      flow: block('xml:lang="de-AT"', "1234567890123 Übersetzung"),
      lines: ["1234567890123 Über-", "setzung"],
    },
    "across an inline's boundary": {
      flow: block('language="en"', 'aaaaaaaaaaaa hy<inline color="red">phenat</inline>ion'),
      lines: ["aaaaaaaaaaaa hyphen-", "ation"],
    },
    "with another character": {
      flow: block('language="en" hyphenation-character="="'),
      lines: ["aaaaaaaaaaaa hyphen=", "ation"],
    },
    "pushing enough letters": {
      flow: block('language="en" hyphenation-push-character-count="6"', "123456789012 hyphenation"),
      lines: ["123456789012 hy-", "phenation"],
    },
    "leaving enough letters": {
      flow: block('language="en" hyphenation-remain-character-count="7"', "123456789012 hyphenation"),
      lines: ["123456789012", "hyphenation"],
    },
    "on no more lines in a row than the ladder count": {
      flow: block('language="en" hyphenation-ladder-count="1"', "1234567890123 hyphenation 1234567 hyphenation"),
      lines: ["1234567890123 hy-", "phenation 1234567", "hyphenation"],
    },
    "not in a word that the patterns list as an exception": {
      flow: block('language="en"', "123456789012345 project"),
      lines: ["123456789012345", "project"],
    },
    "not without patterns": {
      flow: block('language="tlh"'),
      lines: ["aaaaaaaaaaaa", "hyphenation"],
      warnings: ["hyphenation-unavailable"],
    },
  });
});

describe("fo:initial-property-set", () =>
  cases({
    "changes the first line, and where it breaks": {
      flow: '<block><initial-property-set text-transform="uppercase" word-spacing="30pt"/>aß <inline>bbbb</inline> cccccc dd</block>',
      lines: ["Aß BBBB", "cccccc dd"],
      at: { BBBB: [48], dd: [42] },
    },
  }));
