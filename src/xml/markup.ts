// The ends of comments, instructions, end tags and the XML declaration.
// Each function takes the index of the "<" and returns that after the ">", or 0 if the text ends first.
import { afterName, afterSpace } from "./characters.ts";
import { ESCAPE_LESS_THAN, malformed } from "./flaw.ts";

export function afterComment(text: string, start: number): number {
  const dashes = text.indexOf("--", start + 4);
  if (dashes < 0 || dashes + 2 === text.length) return 0;
  if (text[dashes + 2] !== ">") throw malformed('a comment has "--" in it', dashes + 2);
  return dashes + 3;
}

export function afterInstruction(text: string, start: number): number {
  const at = afterName(text, start + 2);
  if (at + 1 >= text.length) return 0;
  if (!/^([ \t\n\r]|\?>)/.test(text.slice(at, at + 2))) {
    throw malformed("disallowed character in processing instruction name", at, ESCAPE_LESS_THAN);
  }
  if (at === start + 2) throw malformed("processing instruction without a target", at);
  const target = text.slice(start + 2, at);
  const misplaced = "an XML declaration must be at the start of the document";
  if (target === "xml") throw malformed(misplaced, at);
  const end = text.indexOf("?>", at);
  if (end >= 0 && target.toLowerCase() === "xml") throw malformed(`${misplaced}, and in lower case`, end + 1);
  return end < 0 ? 0 : end + 2;
}

export function afterEndTag(text: string, start: number): number {
  const at = afterSpace(text, afterName(text, start + 2));
  if (at === text.length) return 0;
  if (text[at] !== ">") throw malformed("disallowed character in closing tag", at, ESCAPE_LESS_THAN);
  return at + 1;
}

const PSEUDO_ATTRIBUTE = /[ \t\n]+([a-z]+)[ \t\n]*=[ \t\n]*("[^"?>]*"|'[^'?>]*')/y;
const PSEUDO_ATTRIBUTES = [
  ["version", /^1\.\d+$/],
  ["encoding", /^[A-Za-z][\w.-]*$/],
  ["standalone", /^(yes|no)$/],
] as const;

/** An external entity's declaration need not have a version. */
export function afterXmlDeclaration(text: string, start: number, needsVersion: boolean): number {
  if (!text.includes(">", start)) return 0;
  const hint = 'Write it as <?xml version="1.0" encoding="UTF-8"?>.';
  let at = start + "<?xml".length;
  for (const [name, syntax] of PSEUDO_ATTRIBUTES) {
    PSEUDO_ATTRIBUTE.lastIndex = at;
    const match = PSEUDO_ATTRIBUTE.exec(text);
    if (match?.[1] === name) {
      at = PSEUDO_ATTRIBUTE.lastIndex;
      if (!syntax.test(match[2].slice(1, -1))) throw malformed(`the ${name} cannot be ${match[2]}`, at - 1, hint);
    } else if (name === "version" && needsVersion) {
      throw malformed("the XML declaration does not begin with a version in quotes", afterSpace(text, at), hint);
    }
  }
  at = afterSpace(text, at);
  if (!text.startsWith("?>", at)) throw malformed("the XML declaration cannot be understood", at, hint);
  return at + 2;
}
