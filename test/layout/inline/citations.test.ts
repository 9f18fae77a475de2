import { describe, expect, test } from "vitest";
import { formatDocument, tinyRoot } from "../../support/tiny-page.ts";
import { AXF } from "../kit.ts";
import { cases } from "./kit.ts";

const page = (content: string) => `<block break-before="page">${content}</block>`;

describe("page numbers", () =>
  cases({
    "a line with a forward citation is aligned again": {
      flow: `<block text-align-last="justify">a<leader/><page-number-citation ref-id="b"/></block>${page('<inline id="b"/>b')}`,
      at: { 2: [114, 0] },
    },
    "each line of a paragraph has the number of its own page": {
      flow: `<block orphans="1" widows="1">${"aaaaaaaaaaaaaaaa <page-number/> ".repeat(3)}</block>`,
      height: 20,
      lines: ["aaaaaaaaaaaaaaaa 1", "aaaaaaaaaaaaaaaa 1", "aaaaaaaaaaaaaaaa 2"],
    },
  }));

test("a citation shows the cited page's prefix and suffix, in its own font", async () => {
  const sequence = (extra: string, flow: string) =>
    `<page-sequence master-reference="page">${extra}<flow flow-name="xsl-region-body">${flow}</flow></page-sequence>`;
  const { word } = await formatDocument(
    tinyRoot(
      sequence("", '<block font-size="5pt"><page-number-citation ref-id="b"/></block>') +
        sequence(
          "<folio-prefix>A-</folio-prefix><folio-suffix><inline>x</inline></folio-suffix>",
          '<block id="b">b</block>',
        ),
    ),
  );
  expect(word("A-2x")).toMatchObject({ page: 1, size: 5, width: 12 });
});

describe("index lists (§6.10.7)", () => {
  /** Each string has the keys of one page. */
  const index = (keys: string[], list: string, attributes: string, expected: string[]) => ({
    flow:
      keys.map((names) => page(`${[...names].map((key) => `<inline index-key="${key}"/>`).join("")}x`)).join("") +
      page(`<index-page-citation-list ${attributes}>${list}</index-page-citation-list>`),
    lines: [...keys.map(() => "x"), ...expected],
  });
  const [A, B] = ["a", "b"].map((key) => `<index-key-reference ref-index-key="${key}"/>`);
  const STARRED =
    '<index-key-reference ref-index-key="b"><index-page-number-suffix>*</index-page-number-suffix></index-key-reference>';
  cases({
    "three pages make a range, and two do not": index(["aa", "a", "a", "", "a", "a"], A, "", ["1–3, 5, 6"]),
    "pages may stay separate": index(["a", "a", "a"], A, 'merge-sequential-page-numbers="leave-separate"', ["1, 2, 3"]),
    "ranges merge across keys": index(["a", "b", "a"], A + B, "", ["1–3"]),
    "or not": index(["a", "b", "a"], A + STARRED, 'merge-ranges-across-index-key-references="leave-separate"', [
      "1, 2*, 3",
    ]),
    "a page is listed once": index(["ab"], A + STARRED, "", ["1"]),
    "or once a key": index(["ab"], A + STARRED, 'merge-pages-across-index-key-references="leave-separate"', ["1, 1*"]),
    "separators of the document's own": index(
      ["a", "a", "a", "", "a"],
      `<index-page-citation-list-separator>; </index-page-citation-list-separator><index-page-citation-range-separator> to </index-page-citation-range-separator>${A}`,
      "",
      ["1 to 3; 5"],
    ),
    "an unknown key is left out": index(["a"], A + B, "", ["1"]),
    "a list with no known key warns": { ...index(["a"], B, "", []), warnings: ["index-key-unknown"] },
  });
});

describe("XEP's indexes", () => {
  const RX = 'xmlns:rx="http://www.renderx.com/XSL/Extensions"';
  /** The key "r" has a range over pages 1 to 3, and "k" is on page 4. */
  const index = (attributes: string, items: string, expected: string) => ({
    flow: `<wrapper ${RX}>${page('<rx:begin-index-range id="i" rx:key="r"/>x')}${page("x")}${page('x<rx:end-index-range ref-id="i"/>')}
      ${page('<inline rx:key="k">x</inline>')}${page(`<rx:page-index ${attributes}>${items}</rx:page-index>`)}</wrapper>`,
    lines: ["x", "x", "x", "x", expected],
  });
  const items = (merges: boolean) =>
    ["r", "k"]
      .map((key) => `<rx:index-item ref-key="${key}" link-back="true" merge-subsequent-page-numbers="${merges}"/>`)
      .join("");
  cases({
    "items may merge their pages": index('range-separator=" to "', items(true), "1 to 4"),
    "or not": index('list-separator="; "', items(false), "1; 2; 3; 4"),
    "the list may name the key": index('ref-key="r"', "", "1–3"),
  });
});

describe("axf:suppress-duplicate-page-number", () => {
  /** In `text`, A and B cite page 1, C page 2, and Z the entry's own page. */
  const entry = (text: string, expected: string, value = "true") => {
    const cited = text.replace(
      /[A-Z]/g,
      (id) => `<basic-link internal-destination="${id}"><page-number-citation ref-id="${id}"/></basic-link>`,
    );
    return {
      flow: `${page('<inline id="A"/><inline id="B"/>x')}${page('<inline id="C"/>x')}
        <block ${AXF} break-before="page" id="Z" axf:suppress-duplicate-page-number="${value}">${cited}</block>`,
      lines: ["x", "x", expected],
    };
  };
  cases({
    "a page shows once": entry("t, A, B, C, A.", "t, 1, 2."),
    "unless that is turned off": entry("t, A, B", "t, 1, 1", "false"),
    "a range within a page is that page": entry("A-B, C", "1, 2"),
    "a page joins the range that it begins or ends": entry("A, B-C, C", "1-2"),
    "other ranges keep both ends": entry("C, A-C", "2, 1-2"),
    "a word begins another list": entry("A, B and A", "1 and 1"),
    "a page that is not yet known is told by its id": entry("Z, Z", "3"),
  });
});
