// Finds a language's patterns and turns them into the kernel's table, the first time that a line needs them.
import { Patterns, Slot, SlotHash, SlotParent } from "../../../assembly/records/lines.ts";
import type { Diagnostics, Place } from "../../base/diagnostics.ts";
import type { Host } from "../../base/host.ts";
import { onDemand } from "../../base/pending.ts";
import type { Style } from "../../fo/style/style.ts";
import type { LineBreaker } from "../../kernel/line-breaker.ts";

const MOST_PATTERN_BYTES = 1 << 23;

/** The open-addressed trie that assembly/lines/hyphenate.ts reads. */
class PatternTable {
  private readonly words: Int32Array;
  private readonly shift: number;
  private readonly levels: number[] = [];
  private readonly levelOffsets = new Map<string, number>();

  constructor(nodeCount: number) {
    this.shift = Math.clz32(Math.ceil(nodeCount * 1.5));
    this.words = new Int32Array(1 + 2 ** (32 - this.shift) * Slot.Words);
    this.words[0] = this.shift;
  }

  /** The slot of a node's child, which is added if it is new. */
  child(parent: number, character: number): number {
    const { words, shift } = this;
    let index = Math.imul(Math.imul(parent, SlotHash.Parent) + character, SlotHash.Mix) >>> shift;
    for (; ; index = (index + 1) & (-1 >>> shift)) {
      const slot = 1 + index * Slot.Words;
      if (words[slot + Slot.Character] === 0) {
        words[slot + Slot.Character] = character;
        words[slot + Slot.Parent] = parent;
      }
      if (words[slot + Slot.Character] === character && words[slot + Slot.Parent] === parent) return index;
    }
  }

  setValue(index: number, value: number): void {
    this.words[1 + index * Slot.Words + Slot.Value] = value;
  }

  levelOffset(digits: string): number {
    let offset = this.levelOffsets.get(digits);
    if (offset === undefined) {
      offset = this.words.byteLength + this.levels.length;
      this.levelOffsets.set(digits, offset);
      this.levels.push(digits.length, ...Array.from(digits, (digit) => Number.parseInt(digit, 16)));
    }
    return offset;
  }

  bytes(): Uint8Array {
    const bytes = new Uint8Array(this.words.byteLength + this.levels.length);
    bytes.set(new Uint8Array(this.words.buffer));
    bytes.set(this.levels, this.words.byteLength);
    return bytes;
  }
}

/** scripts/hyphenation.mjs describes the file. */
function compile(file: string): Uint8Array {
  const [nodeCount, alphabet, ...patterns] = file.split("\n");
  const table = new PatternTable(Number(nodeCount) + alphabet.length);
  for (let i = 0; i < alphabet.length; i += 2) {
    table.setValue(table.child(SlotParent.Case, alphabet.charCodeAt(i)), alphabet.charCodeAt(i + 1));
  }
  for (const pattern of patterns) {
    const length = pattern.indexOf(" ");
    let node: number = SlotParent.Root;
    for (let i = 0; i < length; i++) node = table.child(node, pattern.charCodeAt(i));
    table.setValue(node, table.levelOffset(pattern.slice(length + 1)));
  }
  return table.bytes();
}

export const languageTag = ({ language, country }: Style): string =>
  country ? `${language}-${country.toLowerCase()}` : language;

export class Hyphenation {
  /** The name of the pattern file for each language tag that has one. */
  private readonly index: () => Uint8Array;
  private names: Map<string, string> | null = null;
  private readonly files = new Map<string, () => Uint8Array>();
  private readonly tables = new Map<string, number>();

  constructor(
    private readonly breaker: LineBreaker,
    private readonly host: Host,
  ) {
    this.index = onDemand(() => host.asset("hyphenation/index.json"));
  }

  /** The address of the style's table, or `Patterns.None` with a warning. May throw `Pending`. */
  load(style: Style, at: Place, diagnostics: Diagnostics): number {
    this.names ??= new Map(Object.entries(JSON.parse(new TextDecoder().decode(this.index()))));
    const name = this.names.get(languageTag(style)) ?? this.names.get(style.language);
    if (name !== undefined) return this.tables.get(name) ?? this.read(name);
    const message = style.language
      ? `there are no hyphenation patterns for the language "${style.language}"`
      : "text is not hyphenated because it has no language";
    const hint =
      'Set language or xml:lang to one that docs/text.md lists, such as "en", or put soft hyphens in the text.';
    diagnostics.warnOnce("hyphenation-unavailable", message, at, hint);
    return Patterns.None;
  }

  private read(name: string): number {
    const file = this.files.get(name) ?? onDemand(() => this.host.asset(`hyphenation/${name}.bin`));
    this.files.set(name, file);
    const text = new TextDecoder().decode(this.host.inflate(file(), MOST_PATTERN_BYTES));
    const address = this.breaker.addPatterns(compile(text));
    this.files.delete(name);
    this.tables.set(name, address);
    return address;
  }
}
