// EXSLT's module "strings".
import { type Builtin, builtin, type Library, ofNodes } from "../functions/builtin.ts";
import type { Frame } from "../run/frame.ts";
import { TreeWriter } from "../tree/build.ts";
import { NodeKind, type NodeSet } from "../tree/forest.ts";
import type { Name } from "../tree/names.ts";
import { asBoolean, asNumber, asText, constant, type Evaluate, type Expression, Type } from "../xpath/expression.ts";
import { textsOf } from "../xpath/values.ts";

/** New elements, each with a text. */
export function newElements(items: readonly (readonly [Name, string])[], frame: Frame): NodeSet {
  const { forest } = frame;
  const writer = new TreeWriter(forest, "", frame.node);
  const nodes = items.map(([name, text]) => {
    const node = forest.size;
    writer.element(name, name.prefix ? { prefix: name.prefix, namespace: name.namespace, outer: null } : null, 0);
    writer.text(text);
    writer.end();
    return node;
  });
  writer.finish();
  return nodes;
}

/** New text nodes, which may be empty and are not joined. */
export function newTexts(texts: readonly string[], { forest, node }: Frame): NodeSet {
  const writer = new TreeWriter(forest, "", node);
  const nodes = texts.map((text) => forest.addLeaf(NodeKind.Text, forest.names.list[0], writer.tree.root, text));
  writer.finish();
  return nodes;
}

function tokenizer(separator: string, split: (text: string, separator: string) => string[]): Builtin {
  const compile: Builtin["compile"] = ([whole, by = constant(separator)], { within }) => {
    const [textAt, separatorAt] = [asText(whole), asText(by)];
    const name = within.names.get("", "token");
    return (node, frame) => {
      const [text, own] = [textAt(node, frame), separatorAt(node, frame)];
      return newElements(
        (own === "" ? [...text] : split(text, own)).map((token) => [name, token]),
        frame,
      );
    };
  };
  return builtin(1, 2, Type.Nodes, compile);
}

export function tokenize(text: string, delimiters: string): string[] {
  const tokens = [""];
  for (const character of text) {
    if (delimiters.includes(character)) tokens.push("");
    else tokens[tokens.length - 1] += character;
  }
  return tokens.filter((token) => token !== "");
}

/** As in Xalan, only an empty last token is left out. */
const split = (text: string, separator: string): string[] =>
  text.split(separator).filter((token, index, all) => token !== "" || index < all.length - 1);

function padding([length, fill = constant(" ")]: readonly Expression[]): Evaluate<string> {
  const [lengthAt, fillAt] = [asNumber(length), asText(fill)];
  return (node, frame) => {
    const [count, characters] = [Math.trunc(lengthAt(node, frame)), [...fillAt(node, frame)]];
    if (!(count > 0) || characters.length === 0) return "";
    const whole = characters.join("").repeat(count / characters.length);
    return whole + characters.slice(0, count % characters.length).join("");
  };
}

function align([text, field, side = constant("left")]: readonly Expression[]): Evaluate<string> {
  const [textAt, fieldAt, sideAt] = [text, field, side].map(asText);
  return (node, frame) => {
    const characters = [...fieldAt(node, frame)];
    const own = [...textAt(node, frame)].slice(0, characters.length);
    const spare = characters.length - own.length;
    const alignment = sideAt(node, frame);
    const start = alignment === "right" ? spare : alignment === "center" ? spare >> 1 : 0;
    return [...characters.slice(0, start), ...own, ...characters.slice(start + own.length)].join("");
  };
}

/** Longer strings are replaced first. The result is a string, as in libxslt. */
function replace([text, searches, replacements]: readonly Expression[]): Evaluate<string> {
  const textAt = asText(text);
  return (node, frame) => {
    const others = textsOf(replacements.evaluate(node, frame), frame.forest);
    const pairs = textsOf(searches.evaluate(node, frame), frame.forest)
      .map((search, index) => [search, others[index] ?? ""])
      .sort(([first], [second]) => second.length - first.length);
    const from = (index: number, part: string): string => {
      if (index === pairs.length) return part;
      const [search, replacement] = pairs[index];
      return (search === "" ? [...part] : part.split(search)).map((piece) => from(index + 1, piece)).join(replacement);
    };
    return from(0, textAt(node, frame));
  };
}

/** EXSLT gives "" for an encoding that is not supported, which here is any but UTF-8. */
function uriCoder(count: number, code: (args: readonly Expression[]) => Evaluate<string>): Builtin {
  return builtin(count, count + 1, Type.Text, (args) => {
    const [coded, encoding] = [code(args), asText(args[count] ?? constant("UTF-8"))];
    return (node, frame) => (encoding(node, frame).toUpperCase() === "UTF-8" ? coded(node, frame) : "");
  });
}

function encodeUri(args: readonly Expression[]): Evaluate<string> {
  const [text, escapesReserved] = [asText(args[0]), asBoolean(args[1])];
  const escapeByte = (byte: number) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return (node, frame) => {
    const special = escapesReserved(node, frame)
      ? /[^\w.!~*'()%-]+|%(?![\da-f]{2})/gi
      : /[^\w.!~*'()%;/?:@&=+$,[\]-]+|%(?![\da-f]{2})/gi;
    return text(node, frame).replace(special, (part) =>
      Array.from(new TextEncoder().encode(part), escapeByte).join(""),
    );
  };
}

function decodeUri([argument]: readonly Expression[]): Evaluate<string> {
  const text = asText(argument);
  const decode = (escapes: string) =>
    new TextDecoder().decode(Uint8Array.from(escapes.split("%").slice(1), (digits) => Number.parseInt(digits, 16)));
  return (node, frame) => text(node, frame).replace(/(?:%[\da-f]{2})+/gi, decode);
}

export const STRINGS_LIBRARY: Library = {
  tokenize: tokenizer(" \t\r\n", tokenize),
  split: tokenizer(" ", split),
  concat: ofNodes(Type.Text, (nodes, forest) => textsOf(nodes, forest).join("")),
  padding: builtin(1, 2, Type.Text, padding),
  align: builtin(2, 3, Type.Text, align),
  replace: builtin(3, 3, Type.Text, replace),
  "encode-uri": uriCoder(2, encodeUri),
  "decode-uri": uriCoder(1, decodeUri),
};
