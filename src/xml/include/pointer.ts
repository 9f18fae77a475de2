// The XPointer framework, with its element() scheme.
import { afterName, afterSpace } from "../characters.ts";
import type { RecordedElement, Recording } from "./recording.ts";

const ELEMENT_SCHEME = /^([^/]*)((?:\/[1-9]\d*)*)$/;
/** All that is understood of the xpointer() scheme. */
const ID_CALL = /^\s*id\(\s*(["'])([^"']*)\1\s*\)\s*$/;

/** The schemes and their data. Null if the pointer is malformed. */
function partsOf(pointer: string): [scheme: string, data: string][] | null {
  const parts: [string, string][] = [];
  for (let at = 0; at < pointer.length; at = afterSpace(pointer, at)) {
    const open = afterName(pointer, at);
    if (open === at || pointer[open] !== "(") return null;
    const scheme = pointer.slice(at, open);
    at = open + 1;
    for (let depth = 1; depth > 0; at++) {
      if (at >= pointer.length) return null;
      if (pointer[at] === "^") at++;
      else if (pointer[at] === "(") depth++;
      else if (pointer[at] === ")") depth--;
    }
    parts.push([scheme, pointer.slice(open + 1, at - 1)]);
  }
  return parts;
}

function byChildSequence<Meaning>(document: Recording<Meaning>, data: string): RecordedElement<Meaning> | undefined {
  const [, id = "", steps = ""] = ELEMENT_SCHEME.exec(data) ?? [];
  let element = document.byId.get(id);
  let children = id ? element?.elements : document.roots;
  for (const step of steps.split("/").slice(1)) {
    element = children?.[Number(step) - 1];
    children = element?.elements;
  }
  return element;
}

export function pointedAt<Meaning>(document: Recording<Meaning>, pointer: string): RecordedElement<Meaning> | Error {
  const parts = afterName(pointer, 0) === pointer.length ? [["element", pointer]] : partsOf(pointer);
  if (!parts) return new Error(`the xpointer "${pointer}" is malformed`);
  let note = "";
  for (const [scheme, data] of parts) {
    const path = scheme === "element" ? data : scheme === "xpointer" ? ID_CALL.exec(data)?.[2] : undefined;
    const element = path === undefined ? undefined : byChildSequence(document, path);
    if (element) return element;
    if (path === undefined && scheme !== "xmlns") note = "; only ids and element() are supported";
  }
  return new Error(`the xpointer "${pointer}" finds no element${note}`);
}
