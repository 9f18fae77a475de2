// XSLT 1.0 §7.7. Counting is a search in the lists of xpath/lists.ts.
import { Fault } from "../fault.ts";
import { listFormatter } from "../format/numbering.ts";
import { remembering } from "../remember.ts";
import { type Frame, Step } from "../run/frame.ts";
import type { Surroundings } from "../stylesheet/surroundings.ts";
import { KIND_MASK, NO_NODE, NOT_A_CHILD } from "../tree/forest.ts";
import { countBetween, countPrecedingSiblings, lastBefore } from "../xpath/axes.ts";
import { asNumber, asText, type Evaluate } from "../xpath/expression.ts";
import { Selector, WHOLE_TYPE } from "../xpath/lists.ts";
import { writeNumber } from "../xpath/values.ts";

/** No node is of this kind. */
const NO_CHILD = new Selector(KIND_MASK, KIND_MASK);

interface Pattern {
  readonly all: Selector;
  /** Without attributes and roots, which are not siblings and do not precede. */
  readonly children: Selector;
}

function patternOf(all: Selector): Pattern {
  if (all.mask === 0) return { all, children: new Selector(NOT_A_CHILD, 0, all.accepts, all.isSteady) };
  return { all, children: all.type & NOT_A_CHILD ? NO_CHILD : all };
}

type Level = (node: number, frame: Frame, count: Pattern, from: Pattern | null) => number[];

/** As in Xalan, `from` does not limit it. */
const single: Level = (node, frame, count) => {
  let at = node;
  while (at !== NO_NODE && !count.all.takes(at, frame)) at = frame.forest.parents[at];
  return at === NO_NODE ? [] : [1 + countPrecedingSiblings(at, frame, count.children)];
};

/** As in Xalan, the node itself may be the limit. */
const multiple: Level = (node, frame, count, from) => {
  const numbers: number[] = [];
  for (let at = node; at !== NO_NODE && !from?.all.takes(at, frame); at = frame.forest.parents[at]) {
    if (count.all.takes(at, frame)) numbers.push(1 + countPrecedingSiblings(at, frame, count.children));
  }
  return numbers.reverse();
};

const anywhere: Level = (node, frame, count, from) => {
  const { forest, lists } = frame;
  const root = forest.rootOf(node);
  const start = from ? lastBefore(lists.inTree(root, from.children), node + 1, frame, from.children) : NO_NODE;
  const children = countBetween(lists.inTree(root, count.children), start + 1, node + 1, frame, count.children);
  const hasRoot = start === NO_NODE && count.all.takes(root, frame);
  const hasAttribute = node !== root && (forest.types[node] & NOT_A_CHILD) !== 0 && count.all.takes(node, frame);
  return [children + Number(hasRoot) + Number(hasAttribute)];
};

const LEVELS = new Map<string, Level>([
  ["single", single],
  ["multiple", multiple],
  ["any", anywhere],
]);

function counter(within: Surroundings): Evaluate<number[]> {
  const { element } = within;
  const name = element.attribute("level")?.trim() || "single";
  const level = LEVELS.get(name);
  if (!level) throw new Fault(`the level "${name}" is not single, multiple or any`);
  const [count, from] = ["count", "from"].map((attribute) => {
    const text = element.attribute(attribute);
    return text === undefined ? null : patternOf(within.pattern(text));
  });
  return (node, frame) =>
    level(node, frame, count ?? patternOf(new Selector(WHOLE_TYPE, frame.forest.types[node])), from);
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
