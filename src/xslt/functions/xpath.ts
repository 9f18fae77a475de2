// The core library: XPath 1.0 §4. Strings are counted in characters, not in UTF-16 code units.
import { XML_NAMESPACE } from "../../xml/tags.ts";
import { remembering } from "../remember.ts";
import { wordsOf } from "../stylesheet/element.ts";
import { type Forest, NO_NODE, NodeKind, typeOf } from "../tree/forest.ts";
import {
  asBoolean,
  asFirstNode,
  asNodes,
  asNumber,
  asText,
  CONTEXT_NODE,
  concatenation,
  type Evaluate,
  type Expression,
  Needs,
  Type,
} from "../xpath/expression.ts";
import { inDocumentOrder, readNumber, textsOf, type Value } from "../xpath/values.ts";
import { type Builtin, builtin, type Library, ofNodes, ofNumbers, ofText, ofTwoTexts } from "./builtin.ts";

const SURROGATE = /[\ud800-\udfff]/;
const SPACE_TO_TIDY = /[\t\r\n]| {2}|^ | $/;

export const lengthOf = (text: string): number => (SURROGATE.test(text) ? [...text].length : text.length);

export function ofFirstNode(describe: (node: number, forest: Forest) => string): Builtin {
  return builtin(0, 1, Type.Text, ([argument = CONTEXT_NODE]) => {
    const first = asFirstNode(argument);
    return (node, frame) => {
      const found = first(node, frame);
      return found === NO_NODE ? "" : describe(found, frame.forest);
    };
  });
}

function substring(args: readonly Expression[]): Evaluate<string> {
  const [whole, start, length] = [asText(args[0]), asNumber(args[1]), args[2] && asNumber(args[2])];
  return (node, frame) => {
    const text = whole(node, frame);
    const first = Math.round(start(node, frame)) - 1;
    const end = length ? first + Math.round(length(node, frame)) : Infinity;
    const from = Math.max(0, first);
    if (!(from < end)) return "";
    // Only what comes before a cut can move it, which keeps a recursion over a long string linear.
    const counted = text.slice(0, end === Infinity ? from : end);
    return SURROGATE.test(counted) ? [...text].slice(from, end).join("") : text.slice(from, end);
  };
}

function translator(from: string, to: string): (text: string) => string {
  const replacements = [...to];
  const table = new Map(
    [...from].map((character, index): [string, string] => [character, replacements[index] ?? ""]).reverse(),
  );
  return (text) => {
    let result = "";
    for (const character of text) result += table.get(character) ?? character;
    return result;
  };
}

function translate(args: readonly Expression[]): Evaluate<string> {
  const [text, from, to] = args.map(asText);
  const translatorsFrom = remembering((source) => remembering((target) => translator(source, target)));
  return (node, frame) => translatorsFrom(from(node, frame))(to(node, frame))(text(node, frame));
}

function id([{ evaluate }]: readonly Expression[]): Evaluate<Value> {
  return (node, frame) => {
    const { ids } = frame.forest.treeOf(node);
    const names = textsOf(evaluate(node, frame), frame.forest).flatMap((text) => wordsOf(text));
    return inDocumentOrder(names.flatMap((name) => ids.get(name) ?? []));
  };
}

function lang([argument]: readonly Expression[]): Evaluate<boolean> {
  const wanted = asText(argument);
  return (node, frame) => {
    const { forest } = frame;
    const type = typeOf(NodeKind.Attribute, forest.names.get(XML_NAMESPACE, "lang"));
    for (let at = node; at !== NO_NODE; at = forest.parents[at]) {
      const attribute = forest.attributeOf(at, type);
      if (attribute === NO_NODE) continue;
      return `${forest.stringOf(attribute)}-`.toLowerCase().startsWith(`${wanted(node, frame)}-`.toLowerCase());
    }
    return false;
  };
}

export const XPATH_FUNCTIONS: Library = {
  last: builtin(
    0,
    0,
    Type.Number,
    (_, { isInPredicate }) => (isInPredicate ? (_, frame) => frame.innerSize : (_, frame) => frame.size),
    Needs.Size,
  ),
  position: builtin(
    0,
    0,
    Type.Number,
    (_, { isInPredicate }) => (isInPredicate ? (_, frame) => frame.innerPosition : (_, frame) => frame.position),
    Needs.Position,
  ),
  count: builtin(1, 1, Type.Number, ([argument]) => {
    const nodes = asNodes(argument);
    return argument.count ?? ((node, frame) => nodes(node, frame).length);
  }),
  id: builtin(1, 1, Type.Nodes, id, Needs.Node),
  "local-name": ofFirstNode((node, forest) => forest.nameOf(node).local),
  "namespace-uri": ofFirstNode((node, forest) => forest.nameOf(node).namespace),
  name: ofFirstNode((node, forest) => forest.nameOf(node).written),

  string: builtin(0, 1, Type.Text, ([argument = CONTEXT_NODE]) => asText(argument)),
  concat: builtin(2, Infinity, Type.Text, (args) => concatenation(args).evaluate),
  "starts-with": ofTwoTexts(Type.Boolean, (text, start) => text.startsWith(start)),
  contains: ofTwoTexts(Type.Boolean, (text, part) => text.includes(part)),
  "substring-before": ofTwoTexts(Type.Text, (text, part) => text.slice(0, Math.max(0, text.indexOf(part)))),
  "substring-after": ofTwoTexts(Type.Text, (text, part) => {
    const at = text.indexOf(part);
    return at < 0 ? "" : text.slice(at + part.length);
  }),
  substring: builtin(2, 3, Type.Text, substring),
  "string-length": ofText(0, Type.Number, lengthOf),
  "normalize-space": ofText(0, Type.Text, (text) => (SPACE_TO_TIDY.test(text) ? wordsOf(text).join(" ") : text)),
  translate: builtin(3, 3, Type.Text, translate),

  boolean: builtin(1, 1, Type.Boolean, ([argument]) => asBoolean(argument)),
  not: builtin(1, 1, Type.Boolean, ([argument]) => {
    const holds = asBoolean(argument);
    return (node, frame) => !holds(node, frame);
  }),
  true: builtin(0, 0, Type.Boolean, () => () => true),
  false: builtin(0, 0, Type.Boolean, () => () => false),
  lang: builtin(1, 1, Type.Boolean, lang, Needs.Node),

  number: builtin(0, 1, Type.Number, ([argument = CONTEXT_NODE]) => asNumber(argument)),
  sum: ofNodes(Type.Number, (nodes, forest) => nodes.reduce((sum, node) => sum + readNumber(forest.stringOf(node)), 0)),
  floor: ofNumbers(1, Math.floor),
  ceiling: ofNumbers(1, Math.ceil),
  round: ofNumbers(1, Math.round),
};
