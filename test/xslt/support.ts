// Runs a few lines of XSLT on a small document.
import { createFormatter, type TransformOptions } from "../../src/node/index.ts";

export const SOURCE =
  '<doc xml:lang="en-GB"><a id="1" k="x">one<b>2</b><b>10</b></a><!--note--><a id="2" k="y"><c>3</c>two</a>' +
  '<?pi data?><a id="3" k="x"><b>7</b><n:d xmlns:n="urn:n" n:e="f"/></a></doc>';

const NAMESPACES = Object.entries({
  n: "urn:n",
  my: "urn:my",
  exsl: "http://exslt.org/common",
  set: "http://exslt.org/sets",
  str: "http://exslt.org/strings",
  math: "http://exslt.org/math",
  dyn: "http://exslt.org/dynamic",
  func: "http://exslt.org/functions",
  xalan: "http://xml.apache.org/xalan",
});

/** `body` is the template for the document element. It is on line 2, and the declarations are on line 3. */
export function stylesheetOf(body: string, declarations = ""): string {
  return `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${NAMESPACES.map(
    ([prefix, namespace]) => `xmlns:${prefix}="${namespace}"`,
  ).join(" ")} exclude-result-prefixes="${NAMESPACES.map(([prefix]) => prefix).join(" ")}">
<xsl:template match="/*">${body}</xsl:template>
${declarations}<xsl:output omit-xml-declaration="yes"/></xsl:stylesheet>`;
}

const quoted = (expression: string): string => `"${expression.replaceAll("<", "&lt;").replaceAll('"', "&quot;")}"`;

export const print = (expression: string): string => `<xsl:value-of select=${quoted(expression)}/>`;

export const forEach = (expression: string, body: string): string =>
  `<xsl:for-each select=${quoted(expression)}>${body}</xsl:for-each>`;

/** Writes each node as its name, "=", its string value and ";". */
export const list = (expression: string): string => forEach(expression, print("concat(name(), '=', ., ';')"));

export const formatter = await createFormatter();

export const run = (body: string, declarations = "", source = SOURCE, options: Partial<TransformOptions> = {}) =>
  formatter.transform(source, { stylesheet: stylesheetOf(body, declarations), ...options });

export const textOf = async (...args: Parameters<typeof run>): Promise<string> => (await run(...args)).text;
