// Entity and attribute-list declarations, after their parameter entities have been put in (XML 1.0 §3.3 and §4.2).
import { afterName, afterSpace, NAME } from "../characters.ts";
import { resolveUrl } from "../files.ts";
import type { Dtd, Entity } from "./dtd.ts";

const LITERAL = `"[^"]*"|'[^']*'`;
/** Captures the public and the system literal. */
export const EXTERNAL_ID = `(?:SYSTEM|PUBLIC\\s*(${LITERAL}))\\s*(${LITERAL})`;
const ENTITY = new RegExp(`^\\s+(%\\s+)?(${NAME})\\s+(?:(${LITERAL})|${EXTERNAL_ID}(\\s+NDATA\\s+${NAME})?)\\s*$`);
const TYPE = "CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?|(?:NOTATION\\s+)?\\([^()]*\\)";
const ATTRIBUTE = new RegExp(`\\s+(${NAME})\\s+(${TYPE})\\s+(?:#REQUIRED|#IMPLIED|(?:#FIXED\\s+)?(${LITERAL}))`, "y");

export const unquoted = (literal = ""): string => literal.slice(1, -1);

/** Returns false if the declaration is malformed. `replacementOf` expands an entity's value. */
export function declareEntity(
  body: string,
  base: string,
  dtd: Dtd,
  parameters: Map<string, Entity>,
  replacementOf: (value: string) => string,
): boolean {
  const match = ENTITY.exec(body);
  if (!match) return false;
  const name = match[2];
  const entities = match[1] ? parameters : dtd.entities;
  if (entities.has(name)) return true;
  if (match[3]) {
    const text = replacementOf(unquoted(match[3]));
    entities.set(name, { text, isPlain: !/[<&]/.test(text) });
    return true;
  }
  const systemId = unquoted(match[5]);
  const isUnparsed = match[6] !== undefined;
  if (isUnparsed && match[1]) return false;
  entities.set(name, { text: null, systemId, publicId: unquoted(match[4]), base, isUnparsed });
  if (isUnparsed) dtd.unparsedEntities.set(name, resolveUrl(systemId, base));
  return true;
}

/** Returns false if the declaration is malformed. */
export function declareAttributes(body: string, dtd: Dtd): boolean {
  const start = afterSpace(body, 0);
  let at = afterName(body, start);
  if (start === 0 || at === start) return false;
  const element = body.slice(start, at);
  const list = dtd.attributeLists.get(element) ?? { isTokenized: new Map<string, boolean>(), defaults: [] };
  dtd.attributeLists.set(element, list);
  ATTRIBUTE.lastIndex = at;
  for (let match = ATTRIBUTE.exec(body); match; match = ATTRIBUTE.exec(body)) {
    const name = match[1];
    at = ATTRIBUTE.lastIndex;
    if (list.isTokenized.has(name)) continue;
    if (match[3]?.includes("<")) return false;
    list.isTokenized.set(name, match[2] !== "CDATA");
    if (match[2] === "ID" && !dtd.ids.has(element)) dtd.ids.set(element, name);
    if (match[3]) list.defaults.push({ name, literal: unquoted(match[3]), value: null });
  }
  return afterSpace(body, at) === body.length;
}
