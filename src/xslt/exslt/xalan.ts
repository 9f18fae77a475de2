// Xalan's own extension functions, most of which EXSLT has under other names.
import { builtin, type Library } from "../functions/builtin.ts";
import { asText, constant, Type } from "../xpath/expression.ts";
import { DYNAMIC_LIBRARY } from "./dynamic.ts";
import { COMMON_LIBRARY, ofTwoSets, SETS_LIBRARY } from "./sets.ts";
import { newTexts, tokenize } from "./strings.ts";

export const XALAN_LIBRARY: Library = {
  nodeset: COMMON_LIBRARY["node-set"],
  evaluate: DYNAMIC_LIBRARY.evaluate,
  difference: SETS_LIBRARY.difference,
  distinct: SETS_LIBRARY.distinct,
  intersection: SETS_LIBRARY.intersection,
  hasSameNodes: ofTwoSets(
    Type.Boolean,
    (first, second) => first.length === second.length && first.every((node, index) => node === second[index]),
  ),
  // The tokens are text nodes.
  tokenize: builtin(1, 2, Type.Nodes, ([whole, by = constant(" \t\r\n")]) => {
    const [textAt, delimitersAt] = [asText(whole), asText(by)];
    return (node, frame) => newTexts(tokenize(textAt(node, frame), delimitersAt(node, frame)), frame);
  }),
};
