// The objects of another PDF file (ISO 32000-1 §7.3), from its bytes as Latin-1 text.

export class Reference {
  constructor(readonly number: number) {}
}

/** Its keys have their slash. */
export type Dictionary = Map<string, Value>;

export class Stream {
  constructor(
    readonly dictionary: Dictionary,
    readonly contents: Uint8Array,
  ) {}
}

/** A number, string or keyword is kept as it is written, and a name with only the escapes that it needs. */
export type Value = string | Reference | Dictionary | Stream | Value[];

const SPACE = /(?:[\0\t\n\f\r ]+|%[^\r\n]*)*/y;
const REFERENCE = /(\d+)[\0\t\n\f\r ]+\d+[\0\t\n\f\r ]+R(?![^\0\t\n\f\r ()<>[\]{}/%])/y;
const ATOM = /\/[^\0\t\n\f\r ()<>[\]{}/%]*|<[^<>]*>|[+-]*[\d.]+(?:-\d+)?|true|false|null/y;
const IN_STRING = /\\[\s\S]|[()]/g;
const MOST_NESTING = 256;

function plainName(written: string): string {
  return written.replace(/#([\da-f]{2})|[^!-"$-~]/gi, (found, digits?: string) => {
    const code = digits ? Number.parseInt(digits, 16) : found.charCodeAt(0);
    const character = String.fromCharCode(code);
    return /[^!-~]|[#()<>[\]{}/%]/.test(character) ? `#${code.toString(16).toUpperCase().padStart(2, "0")}` : character;
  });
}

/** Each method throws if the text is not what it reads. */
export class ValueReader {
  at = 0;

  constructor(readonly text: string) {}

  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  takes(word: string): boolean {
    this.match(SPACE);
    if (!this.text.startsWith(word, this.at)) return false;
    this.at += word.length;
    return true;
  }

  value(depth = 0): Value {
    if (depth > MOST_NESTING) throw new Error("objects nest too deep");
    if (this.takes("<<")) return this.dictionary(depth);
    if (this.takes("(")) return this.literalString();
    if (this.takes("[")) {
      const members: Value[] = [];
      while (!this.takes("]")) members.push(this.value(depth + 1));
      return members;
    }
    const reference = this.match(REFERENCE);
    if (reference) return new Reference(Number(reference[1]));
    const [atom] = this.match(ATOM) ?? [];
    if (atom === undefined) throw new Error("no object is there");
    return atom.startsWith("/") ? plainName(atom) : atom;
  }

  private dictionary(depth: number): Dictionary {
    const dictionary: Dictionary = new Map();
    while (!this.takes(">>")) {
      const key = this.value(depth + 1);
      if (typeof key !== "string" || !key.startsWith("/")) throw new Error("a key is not a name");
      if (this.takes(">>")) break;
      dictionary.set(key, this.value(depth + 1));
    }
    return dictionary;
  }

  private literalString(): string {
    const start = this.at - 1;
    for (let open = 1; open > 0; ) {
      const [found] = this.match(IN_STRING) ?? [];
      if (found === undefined) {
        this.at = this.text.length;
        throw new Error("a string does not end");
      }
      open += found === "(" ? 1 : found === ")" ? -1 : 0;
    }
    return this.text.slice(start, this.at);
  }
}
