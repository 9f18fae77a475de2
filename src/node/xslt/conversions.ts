// SaxonJS runs XSLT 1.0 in a compatibility mode that has gaps: format-number(price, "0.00") is NaN there. So the
// expressions of 1.0 modules are rewritten to say outright what XPath 1.0 implies.
import { namespaceOf, type Scope, type Tag } from "../../xml/tags.ts";

const XSLT = "http://www.w3.org/1999/XSL/Transform";
const SCHEMA = "Q{http://www.w3.org/2001/XMLSchema}";

/** The arguments that are numbers, from 0. */
const NUMERIC_ARGUMENTS = new Map(
  Object.entries({ "format-number": [0], floor: [0], ceiling: [0], round: [0], substring: [1, 2] }),
);
/** Ways of turning a result tree into nodes, which later versions have no need of. */
const NODE_SET_FUNCTIONS = ["{http://exslt.org/common}node-set", "{http://xml.apache.org/xalan}nodeset"];
const NODE_SET_USE = /function-available\(\s*(['"])([\w.-]+):(node-?set)\1\s*\)|([\w.-]+):(node-?set)\s*\(/g;
const EXPRESSION_ATTRIBUTES = new Set(["select", "test", "use", "value", "match", "count", "from"]);
const TOKEN = /"[^"]*"|'[^']*'|[\w$@:.-]+\s*\(|[\w$@:.-]+|./gs;
const MAY_BE_NUMBER = /^\s*\$[\w:.-]+\s*$|[+*]|\s(?:-|div|mod)\s|^\s*(?:sum|number|round|floor|ceiling)\s*\(/;

/** Stylesheets written for Xalan ask whether these functions exist, and do less, or fail, if they do not. */
function withoutNodeSets(expression: string, scope: Scope): string {
  return expression.replace(NODE_SET_USE, (whole, quote, askedPrefix, askedName, prefix, name) => {
    const expanded = `{${namespaceOf(scope, askedPrefix ?? prefix)}}${askedName ?? name}`;
    return NODE_SET_FUNCTIONS.includes(expanded) ? (quote ? "true()" : "(") : whole;
  });
}

function withNumericArguments(expression: string): string {
  const open: { numeric: readonly number[]; index: number }[] = [];
  const ifNumeric = (text: string): string => (open.at(-1)?.numeric.includes(open.at(-1)?.index ?? -1) ? text : "");
  return expression.replace(TOKEN, (token) => {
    if (/^[^"']*[([]$/.test(token)) {
      open.push({ numeric: NUMERIC_ARGUMENTS.get(token.slice(0, -1).trim()) ?? [], index: 0 });
      return token + ifNumeric("number(");
    }
    if (!",)]".includes(token) || open.length === 0) return token;
    const closing = ifNumeric(")");
    if (token === ",") open[open.length - 1].index++;
    else open.pop();
    return closing + token + (token === "," ? ifNumeric("number(") : "");
  });
}

/** XPath 1.0 never writes a number with an exponent. */
const withoutExponent = (expression: string): string =>
  `(${expression})[1] ! (if (. instance of ${SCHEMA}double and abs(number(.)) lt 1e308) then ${SCHEMA}decimal(number(.)) else .)`;

export function isVersionOne({ namespace, attributes }: Tag<unknown>): boolean {
  const name = namespace === XSLT ? "version" : `{${XSLT}}version`;
  return attributes.some((key, at) => at % 2 === 0 && key === name && Number(attributes[at + 1]) < 2);
}

/** The value of an attribute in a 1.0 module. */
export function adapt({ namespace, localName, scope }: Tag<unknown>, name: string, value: string): string {
  const rewrite = (expression: string): string => withNumericArguments(withoutNodeSets(expression, scope));
  if (namespace !== XSLT || !EXPRESSION_ATTRIBUTES.has(name)) {
    return value.replace(/\{\{|\{((?:"[^"]*"|'[^']*'|[^"'}])*)\}/g, (whole, inner) =>
      inner ? `{${rewrite(inner)}}` : whole,
    );
  }
  if (localName === "number" && name === "value") return `number(${rewrite(value)})`;
  return localName === "value-of" && MAY_BE_NUMBER.test(value.replace(/"[^"]*"|'[^']*'/g, ""))
    ? withoutExponent(rewrite(value))
    : rewrite(value);
}
