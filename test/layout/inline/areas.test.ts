import { describe } from "vitest";
import { cases } from "./kit.ts";

// Courier's ascender is 0.629 em, its descender 0.157 em and its x-height 0.426 em.
const FIXED = 'line-stacking-strategy="font-height"';
const BIG = '<inline font-size="30pt">b</inline>';

describe("line stacking (§4.5)", () =>
  cases({
    "max-height": { flow: `<block>a ${BIG}</block><block>c</block>`, at: { a: [0, 12.58], c: [0, 25.72] } },
    "font-height": { flow: `<block ${FIXED}>a ${BIG}</block><block>c</block>`, at: { a: [0, 0], c: [0, 10] } },
    "line-height": {
      flow: '<block line-stacking-strategy="line-height">a <inline line-height="30pt">b</inline></block><block>c</block>',
      at: { a: [0, 10], c: [0, 30] },
    },
    "a shift makes room": {
      flow: '<block>a <inline baseline-shift="5pt">b</inline></block>',
      at: { a: [0, 5], b: [12, 0] },
    },
    "unless shifts are disregarded": {
      flow: '<block line-height-shift-adjustment="disregard-shifts">a <inline baseline-shift="-5pt">b</inline></block><block>c</block>',
      at: { b: [12, 5], c: [0, 10] },
    },
    "a wrapper's font counts": {
      flow: '<block>a <wrapper font-size="30pt">b</wrapper></block>',
      at: { a: [0, 12.58] },
    },
  }));

describe("baselines (§7.14)", () => {
  const aligned = (attributes: string) => `<block ${FIXED}>a <inline font-size="5pt" ${attributes}>b</inline></block>`;
  cases({
    super: { flow: aligned('baseline-shift="super"'), at: { b: [12, -4.26] } },
    "a percentage of the parent's line-height": { flow: aligned('baseline-shift="-50%"'), at: { b: [12, 5] } },
    "text-before-edge": { flow: aligned('alignment-baseline="text-before-edge"'), at: { b: [12, -3.145] } },
    central: { flow: aligned('alignment-baseline="central"'), at: { b: [12, -1.18] } },
    "alignment-adjust": { flow: aligned('alignment-adjust="2pt"'), at: { b: [12, -2] } },
    "the parent's dominant baseline": {
      flow: `<block ${FIXED} dominant-baseline="text-after-edge">a <inline font-size="5pt">b</inline></block>`,
      at: { b: [12, 0.785] },
    },
    "an inline's children align with the table that it has not scaled": {
      flow: aligned('alignment-baseline="central"').replace(">b<", ">b <inline>c</inline><"),
      at: { b: [12, -1.18], c: [18, 0] },
    },
    "the line's before edge": {
      flow: `<block>${BIG} <inline vertical-align="top">t</inline></block>`,
      at: { b: [0, 12.58], t: [24, 0] },
    },
    "what stands out of an inline at that edge still makes room": {
      flow: `<block>a <inline vertical-align="top">t ${BIG}</inline></block>`,
      at: { a: [0, 12.58], t: [12, 12.58] },
    },
    "the line's after edge": {
      flow: `<block>${BIG} <inline vertical-align="bottom">t</inline></block>`,
      at: { t: [24, 15.72] },
    },
  });
});

describe("inline edges (§4.3.1)", () =>
  cases({
    "borders and padding take room": {
      flow: '<block>a<inline border="1pt solid" padding="2pt">b</inline>c</block>',
      at: { b: [9], c: [18] },
    },
    "an empty inline makes a line only if it has an id": {
      flow: '<block><inline/></block><block><inline id="x"/></block><block>a</block>',
      at: { a: [0, 10] },
    },
    "even around nothing": { flow: '<block>a<inline padding-start="9pt"/>b</block>', at: { b: [15] } },
    "and count when lines break": {
      flow: '<block>aaaaaaaaa <inline padding-end="1pt">bbbbbbbbbb</inline></block>',
      at: { bbbbbbbbbb: [0, 10] },
    },
    "they are dropped at a break": {
      flow: '<block><inline padding-start="9pt">aaaaaaaaaaaaaaaaaa b</inline></block>',
      at: { aaaaaaaaaaaaaaaaaa: [9], b: [0, 10] },
    },
    "unless retained": {
      flow: '<block><inline padding-start="9pt" padding-start.conditionality="retain">aaaaaaaaaaaaaaaaaa b</inline></block>',
      at: { b: [9, 10] },
    },
    "and after a block inside": {
      flow: '<block><inline padding-start="9pt" padding-end="3pt">a<block>b</block>c</inline>d</block>',
      at: { a: [9, 0], b: [0, 10], c: [0, 20], d: [9, 20] },
    },
    "the larger of two spaces wins": {
      flow: '<block><inline space-end="4pt">a</inline><inline space-start="9pt">b</inline></block>',
      at: { b: [15] },
    },
    "precedence beats size": {
      flow: '<block><inline space-end="4pt" space-end.precedence="1">a</inline><inline space-start="9pt">b</inline></block>',
      at: { b: [10] },
    },
    "padding keeps spaces apart": {
      flow: '<block>a<inline space-start="4pt" padding-start="1pt"><inline space-start="9pt">b</inline></inline></block>',
      at: { b: [20] },
    },
    "a conditional space goes at a line's start": {
      flow: '<block><inline space-start="9pt">a</inline></block>',
      at: { a: [0] },
    },
    "a retained one stays": {
      flow: '<block><inline space-start="9pt" space-start.conditionality="retain">a</inline></block>',
      at: { a: [9] },
    },
  }));

describe("leaders (§6.6.9)", () =>
  cases({
    "have their optimum length in a ragged line": { flow: "<block>a<leader/>b</block>", at: { b: [18] } },
    "stretch by the same ratio as spaces": {
      flow: '<block text-align-last="justify">a b<leader/>c</block>',
      at: { b: [14.27], c: [114] },
    },
    "stop at their maximum": {
      flow: '<block text-align-last="justify">a b<leader leader-length.maximum="20pt"/>c</block>',
      at: { b: [88], c: [114] },
    },
    "shrink to fit": {
      flow: '<block>a<leader leader-length.optimum="100%"/>b</block>',
      at: { b: [114, 0] },
    },
    "repeat whole dots": {
      flow: '<block>a<leader leader-pattern="dots" leader-length="20pt"/>b</block>',
      lines: ["a... b"],
    },
    "repeat their content on the reference area's grid": {
      flow: '<block start-indent="3pt">a<leader leader-pattern="use-content" leader-length="50pt" leader-pattern-width="20pt" leader-alignment="reference-area">x<inline>y</inline></leader></block>',
      lines: ["a xy"],
      at: { xy: [20, 0] },
    },
  }));

describe("graphics (§6.6.6)", () => {
  const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40pt" height="20pt"/>';
  // The letter after the graphic shows its width, and by how much it is higher than Courier's ascender.
  const sized = (attributes: string, width: number, height: number) => ({
    flow: `<block><instream-foreign-object ${attributes}>${SVG}</instream-foreign-object>z</block>`,
    at: { z: [width, height - 6.29] as const },
  });
  cases({
    "their own size": sized("", 40, 20),
    "one content size scales both": sized('content-width="50%"', 20, 10),
    "uniform scaling takes the smaller": sized('content-width="80pt" content-height="10pt"', 20, 10),
    "non-uniform": sized('content-width="80pt" content-height="10pt" scaling="non-uniform"', 80, 10),
    "the viewport alone does not scale": sized('width="60pt"', 60, 20),
    "scale-to-fit": sized('width="50%" content-width="scale-to-fit"', 60, 30),
    "scale-down-to-fit leaves what fits": sized('width="60pt" content-width="scale-down-to-fit"', 60, 20),
    "scale-down-to-fit a maximum": sized('max-width="30pt" content-width="scale-down-to-fit"', 30, 15),
    "scale-up-to-fit": sized('width="20pt" content-width="scale-up-to-fit"', 20, 20),
    "an allowed scale": sized('width="70pt" content-width="scale-to-fit" allowed-width-scale="50% 150% 200%"', 70, 30),
    "padding is part of the allocation": sized('padding="2pt"', 44, 24),
    "alignment-adjust is a share of the height": sized('alignment-adjust="-25%"', 40, 15),
    "a percentage of the block's height is auto": sized('height="50%"', 40, 20),
    "a row of them wraps without a warning": {
      flow: `<block>${`<instream-foreign-object>${SVG}</instream-foreign-object>`.repeat(4)}z</block>`,
      at: { z: [40] },
    },
    "a citation of the scale": {
      flow: `<block><instream-foreign-object id="g" content-width="10pt">${SVG}</instream-foreign-object></block><block><scaling-value-citation ref-id="g" intrinsic-scale-value="200%" format="001"/></block>`,
      lines: ["050"],
    },
  });
});

describe("fo:inline-container (§6.6.8)", () =>
  cases({
    "aligns its first line with the text": {
      flow: '<block>a <inline-container width="30pt"><block>b</block><block>c</block></inline-container> d</block>',
      at: { a: [0, 1.07], b: [12, 1.07], c: [12, 11.07], d: [48, 1.07] },
    },
    "takes the size of its content": {
      flow: "<block><inline-container><block>bbb</block></inline-container> d</block>",
      at: { d: [24] },
    },
  }));
