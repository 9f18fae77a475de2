// Cuts a failing document down. fast-check shrinks the choices that made it; this also takes out what they share.
import type { Fo } from "./source.ts";

/** Objects that may be left out wherever they are, so long as their parent keeps a child. */
const OPTIONAL =
  /^(block|inline|wrapper|float|footnote$|list-block|list-item$|table$|table-(and|row|head|foot|cell|cap)|static|page-sequence$|cond)/;
const NEEDED = /^(master-|flow-|region-name|page-(width|height)|font-|line-height|column-number|float$|provisional)/;

function* smaller(object: Fo): Iterable<Fo> {
  const { attributes, children } = object;
  const replace = (i: number, ...others: readonly (Fo | string)[]) => ({
    ...object,
    children: children.toSpliced(i, 1, ...others),
  });
  for (const [i, child] of children.entries()) {
    if (typeof child === "string") {
      yield replace(i);
      if (child.trim().includes(" ")) yield replace(i, child.replace(/\S+ /, ""));
    } else if (OPTIONAL.test(child.name) && !["footnote", "table-and-caption"].includes(object.name)) {
      if (children.length > 1 || object.name === "block") yield replace(i);
      const inner = child.children.filter((part) => typeof part !== "string");
      if (/^(block|wrapper)/.test(child.name) && inner.length > 0 && inner.every(({ name }) => name !== "inline")) {
        if (inner.every(({ name }) => !/^(footnote|inline)/.test(name))) yield replace(i, ...inner);
      }
    }
  }
  for (const [i, child] of children.entries()) {
    if (typeof child !== "string") for (const other of smaller(child)) yield replace(i, other);
  }
  for (const name of Object.keys(attributes)) {
    if (NEEDED.test(name) || attributes[name].endsWith("()") || attributes[name] === "0pt") continue;
    if (name.endsWith(".optimum") && Object.keys(attributes).some((key) => /(min|max)imum/.test(key))) continue;
    if (name.endsWith(".length") && name.startsWith("border") && attributes[name.replace(/width.*/, "style")]) continue;
    if (name.endsWith("-width") && attributes[name.replace("width", "style")]) continue;
    const { [name]: _, ...rest } = attributes;
    yield { ...object, attributes: rest };
  }
}

/** Ends because each step removes something. */
export async function shrink(document: Fo, stillFails: (document: Fo) => Promise<boolean>): Promise<Fo> {
  let best = document;
  for (let tried = 0, progress = false; ; ) {
    let found: Fo | undefined;
    let index = 0;
    for (const candidate of smaller(best)) {
      if (index++ < tried || !(await stillFails(candidate))) continue;
      found = candidate;
      break;
    }
    if (!found && !progress) return best;
    [best, tried, progress] = found ? [found, index - 1, true] : [best, 0, false];
  }
}
