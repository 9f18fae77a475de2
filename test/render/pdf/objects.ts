// A PDF's objects as qpdf reads them. Names keep their solidus, and text strings begin with "u:".
import { runOn } from "../kit.ts";

export type Value = null | boolean | number | string | Value[] | Dictionary;
export interface Dictionary {
  readonly [key: string]: Value;
}

interface Entry {
  readonly value?: Value;
  readonly stream?: { readonly dict: Dictionary; readonly data: string };
}

const isDictionary = (value: Value): value is Dictionary =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export class Objects {
  readonly version: string;
  readonly trailer: Dictionary;
  readonly catalog: Dictionary;
  private readonly entries: Record<string, Entry>;

  /** Throws if qpdf finds anything wrong with the file. */
  constructor(bytes: Uint8Array, ...flags: string[]) {
    runOn(bytes, "qpdf", ...flags, "--check", "FILE");
    const json = runOn(bytes, "qpdf", ...flags, "--json=2", "--json-key=qpdf", "--json-stream-data=inline", "FILE");
    [{ pdfversion: this.version }, this.entries] = JSON.parse(json.toString()).qpdf;
    this.trailer = this.entries.trailer.value as Dictionary;
    this.catalog = this.dictionary(this.trailer["/Root"]);
  }

  /** Follows references, and then the keys of `path`. A stream gives its dictionary. */
  get(value: Value | undefined, ...path: (string | number)[]): Value {
    const entry = typeof value === "string" ? this.entries[`obj:${value}`] : undefined;
    const found = entry ? (entry.stream?.dict ?? entry.value ?? null) : (value ?? null);
    return path.length === 0 || found === null ? found : this.get((found as Dictionary)[path[0]], ...path.slice(1));
  }

  dictionary(value: Value | undefined, ...path: string[]): Dictionary {
    return this.get(value, ...path) as Dictionary;
  }

  list(value: Value | undefined, ...path: string[]): Value[] {
    return [this.get(value, ...path) ?? []].flat(1) as Value[];
  }

  data(reference: Value): Buffer {
    return Buffer.from(this.entries[`obj:${reference}`].stream?.data ?? "", "base64");
  }

  /** The indirect dictionaries that have this entry, by reference. */
  having(key: string, value?: Value): [string, Dictionary][] {
    return Object.keys(this.entries).flatMap((name): [string, Dictionary][] => {
      const found = this.get(name.slice(4));
      return isDictionary(found) && key in found && (value === undefined || found[key] === value)
        ? [[name.slice(4), found]]
        : [];
    });
  }

  /** The pairs of a name or number tree. */
  tree(node: Value): Map<Value, Value> {
    const flat = [...this.list(node, "/Names"), ...this.list(node, "/Nums")];
    const own = flat.flatMap((key, at): [Value, Value][] => (at % 2 === 0 ? [[key, flat[at + 1]]] : []));
    return new Map([...own, ...this.list(node, "/Kids").flatMap((kid) => [...this.tree(kid)])]);
  }

  get xmp(): string {
    return this.data(this.catalog["/Metadata"]).toString();
  }
}
