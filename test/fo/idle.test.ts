import { expect, test } from "vitest";
import { inFlow, parse } from "./kit.ts";

const list = (outer: string, inner: string) =>
  `<list-block ${outer}><list-item ${inner}><list-item-label><block/></list-item-label><list-item-body><block/></list-item-body></list-item></list-block>`;
const DISTANCE = 'provisional-distance-between-starts="1in"';
const bar = (attributes: string) => `<block ${attributes}><change-bar-begin change-bar-class="a"/></block>`;

test.each([
  ['<block space-before.minimum="10pt"/>', '<block space-before.minimum="10pt" space-before.optimum="5pt"/>'],
  ['<block space-after.minimum="1em"/>', '<block space-after.minimum="0pt"/>'],
  [list("", DISTANCE), list(DISTANCE, DISTANCE)],
  [bar('change-bar-width="1pt"'), bar('change-bar-style="solid"')],
  ['<block float="left"/>', '<block float="none"/>'],
  ['<float float="left" width="1in"><block/></float>', '<float float="left"><block/></float>'],
])("%s warns, even under strict, and %s does not", (idle, effective) => {
  expect(parse(inFlow(idle), { strict: true }).codes).toEqual(["idle-property"]);
  expect(parse(inFlow(effective)).codes).toEqual([]);
});
