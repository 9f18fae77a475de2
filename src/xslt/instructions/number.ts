// XSLT 1.0 §7.7. Counting is a search in the lists of xpath/lists.ts.
import { Fault } from "../fault.ts";
import { listFormatter } from "../format/numbering.ts";
import { remembering } from "../remember.ts";
import { type Frame, Step } from "../run/frame.ts";
import type { Surroundings } from "../stylesheet/surroundings.ts";
import { NO_NODE, NOT_A_CHILD } from "../tree/forest.ts";
import { countBefore, lastBefore, siblingsOf } from "../xpath/axes.ts";
import { asNumber, asText, type Evaluate } from "../xpath/expression.ts";
import { Selector, WHOLE_TYPE } from "../xpath/lists.ts";
import { writeNumber } from "../xpath/values.ts";

type Level = (node: number, frame: Frame, count: Selector, from: Selector | null) => number[];

const amongSiblings = (node: number, frame: Frame, count: Selector): number =>
  1 + countBefore(siblingsOf(node, frame, count), node, frame, count);

function alongAncestors(most: number): Level {
  return (node, frame, count, from) => {
    const numbers: number[] = [];
    for (let at = node; at !== NO_NODE && numbers.length < most; at = frame.forest.parents[at]) {
      const isLimit = at !== node && from?.takes(at, frame);
      // As in Xalan, a single number may be that of the limit itself.
      if ((!isLimit || most === 1) && count.takes(at, frame)) numbers.unshift(amongSiblings(at, frame, count));
      if (isLimit) break;
    }
    return numbers;
  };
}

const anywhere: Level = (node, frame, count, from) => {
  const { forest, lists } = frame;
  const root = forest.rootOf(node);
  const start = from ? lastBefore(lists.inTree(root, from), node + 1, frame, from) : NO_NODE;
  // Other attributes are neither ancestors nor on the preceding axis.
  if (forest.types[node] & count.type & NOT_A_CHILD && node !== root) return [Number(count.takes(node, frame))];
  const all = lists.inTree(root, count);
  return [
    countBefore(all, node + 1, frame, count) - (start === NO_NODE ? 0 : countBefore(all, start + 1, frame, count)),
  ];
};

const LEVELS = new Map<string, Level>([
  ["single", alongAncestors(1)],
  ["multiple", alongAncestors(Infinity)],
  ["any", anywhere],
]);

function counter(within: Surroundings): Evaluate<number[]> {
  const { element } = within;
  const name = element.attribute("level")?.trim() ?? "single";
  const level = LEVELS.get(name);
  if (!level) throw new Fault(`the level "${name}" is not single, multiple or any`);
  const [count, from] = ["count", "from"].map((attribute) => {
    const text = element.attribute(attribute);
    return text === undefined ? null : within.pattern(text);
  });
  return (node, frame) => level(node, frame, count ?? new Selector(WHOLE_TYPE, frame.forest.types[node]), from);
}

export function number(within: Surroundings, next: Step): Step {
  const { element } = within;
  const counted = element.attribute("value") === undefined;
  const value = counted ? null : asNumber(within.expression("value"));
  const numbersAt: Evaluate<number[]> = value ? (node, frame) => [Math.round(value(node, frame))] : counter(within);
  const settings = ["format", "lang", "letter-value", "grouping-separator", "grouping-size"].map((name) =>
    asText(within.valueTemplate(element.attribute(name) ?? "")),
  );
  const formatterFor = remembering((key) => {
    const [format, lang, letterValue, groupingSeparator, groupingSize] = key.split("\0");
    return listFormatter({ format, lang, letterValue, groupingSeparator, groupingSize, counted });
  });
  return new Step(element, (frame) => {
    const numbers = numbersAt(frame.node, frame);
    const format = formatterFor(settings.map((setting) => setting(frame.node, frame)).join("\0"));
    const isBare = !counted && !(numbers[0] >= 1 && numbers[0] < Infinity);
    frame.output.text(isBare ? writeNumber(numbers[0]) : format(numbers));
    return next;
  });
}
