// XSL 1.1 §6.8. By default bodies start at 24 pt, and labels end 6 pt before that.
import { blocks, cases, item, lines, list, thenPagesOf } from "../kit.ts";

cases({
  "label and body begin together": { flow: list(item("1", "a") + item("2", "b")), at: { 2: [0, 10], b: [24, 10] } },
  "the provisional distances place both": {
    flow: list(
      item('<block text-align="end">1</block>', "a"),
      'start-indent="6pt" provisional-distance-between-starts="30pt" provisional-label-separation="3pt"',
    ),
    at: { 1: [27, 0], a: [36, 0] },
  },
  "a nested list starts at its parent's body": {
    flow: list(item("1", list(item("2", "a")))),
    at: { 2: [24, 0], a: [48, 0] },
  },
  "a body that would start off the page is moved to the item's middle": {
    flow: list(
      item("llll mmmm nnnn", '<block>a</block><block start-indent="0pt">b</block><block margin-left="6pt">c</block>'),
      'provisional-distance-between-starts="48em"',
    ),
    at: { mmmm: [30, 0], nnnn: [0, 10], a: [60, 0], b: [60, 10], c: [66, 20] },
    warnings: ["label-too-wide"],
  },
  "an item is as long as its longer part": {
    flow: list(item(blocks("l", 3), "a") + item("2", "b")),
    at: { b: [24, 30] },
  },
  "spaces between items resolve": {
    flow: list(item("1", "a", 'space-after="4pt"') + item("2", "b", 'space-before="6pt"')),
    at: { b: [24, 16] },
  },
  "relative-align baseline lowers the label": {
    flow: list(item("1", '<block padding-before="7pt">a</block>', 'relative-align="baseline"')),
    at: { 1: [0, 7], a: [24, 7] },
  },
  "label and body both break": {
    flow: blocks("a", 4) + list(item(blocks("l", 3), blocks("b", 4))),
    pages: ["a1|a2|a3|a4|l1 b1|l2 b2", "l3 b3|b4"],
  },
  "a label stays with the first line of its body": {
    flow: blocks("a", 5) + list(item("1", lines("b", 4))),
    pages: ["a1|a2|a3|a4|a5", "1 b1|b2|b3|b4"],
  },
  "a break in a body breaks the item": {
    flow: list(item("1", '<block>a</block><block break-before="page">b</block>') + item("2", "c")),
    pages: ["1 a", "b|2 c"],
  },
  "a keep at the end of a body holds the next item": {
    flow: blocks("a", 5) + list(item("1", '<block keep-with-next="always">b</block>') + item("2", "c")),
    pages: ["a1|a2|a3|a4|a5", "1 b|2 c"],
  },
  "a body is refitted to a narrower page": {
    ...thenPagesOf(72, 60),
    flow: blocks("a", 5) + list(item("1", '<block orphans="1">bbbbbbb ccccccc ddddddd eeeeeee fffffff</block>')),
    pages: ["a1|a2|a3|a4|a5|1 bbbbbbb ccccccc", "ddddddd|eeeeeee|fffffff"],
  },
});
