export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";

/** A copy that does not keep alive the piece of input that `text` was sliced from. */
export function detach(text: string): string {
  return text.length < 13 ? text : JSON.parse(JSON.stringify(text));
}

/** The namespace declarations in force. Documents that declare the same share one, and so share tags. */
export interface Scope {
  readonly prefix: string;
  readonly namespace: string;
  readonly outer: Scope | null;
  readonly inner: Map<string, Scope>;
}

export function namespaceOf(scope: Scope, prefix: string): string | undefined {
  for (let at: Scope | null = scope; at; at = at.outer) if (at.prefix === prefix) return at.namespace;
  return prefix === "xml" ? XML_NAMESPACE : undefined;
}

/** A start tag with its prefixes resolved. */
export class Tag<Meaning> {
  isSelfClosing = false;
  /** Set by the sink if the tag means the same wherever it stands. Only such a tag is remembered. */
  meaning: Meaning | null = null;
  /** A remembered tag's characters after the "<", the line breaks among them, and the length of their last line. */
  source = "";
  lineBreaks = 0;
  lastLine = 0;
  /** The tags that last came after this one's start and after its end: the best guesses for next time. */
  afterStart: Tag<Meaning> | null = null;
  afterEnd: Tag<Meaning> | null = null;

  constructor(
    /** As written. */
    public name: string,
    readonly namespace: string,
    readonly localName: string,
    /** Names and values in turn, without namespace declarations. A name in a namespace is "{namespace}name". */
    readonly attributes: readonly string[],
    /** The scope around the element, and that inside it. */
    readonly outer: Scope,
    readonly scope: Scope,
  ) {}
}

const MOST_ENTRIES = 4096;
const LONGEST_TAG = 4096;

/** Start tags that have been parsed before, by their characters. */
export class TagCache<Meaning> {
  readonly outermost: Scope = { prefix: "", namespace: "", outer: null, inner: new Map() };
  private readonly tags = new Map<string, Tag<Meaning>>();
  private scopes: Scope[] = [];

  find(source: string): Tag<Meaning> | undefined {
    return this.tags.get(source);
  }

  remember(tag: Tag<Meaning>, source: string): void {
    // What a declared entity stands for is up to each document.
    if (source.length > LONGEST_TAG || /&(?!#|(?:amp|lt|gt|quot|apos);)/.test(source)) return;
    if (this.tags.size >= MOST_ENTRIES) this.forgetTags();
    const lines = source.split(/\r\n?|\n/);
    tag.name = detach(tag.name);
    tag.source = detach(source);
    tag.lineBreaks = lines.length - 1;
    tag.lastLine = lines[lines.length - 1].length;
    const replaced = this.tags.get(source);
    if (replaced) forget(replaced);
    this.tags.set(tag.source, tag);
  }

  declare(outer: Scope, prefix: string, namespace: string): Scope {
    if (namespaceOf(outer, prefix) === namespace) return outer;
    const key = `${prefix} ${namespace}`;
    const known = outer.inner.get(key);
    if (known) return known;
    if (this.scopes.length >= MOST_ENTRIES) for (const scope of this.scopes.splice(0)) scope.inner.clear();
    const scope = { prefix: detach(prefix), namespace: detach(namespace), outer, inner: new Map() };
    outer.inner.set(detach(key), scope);
    this.scopes.push(outer);
    return scope;
  }

  private forgetTags(): void {
    for (const tag of this.tags.values()) forget(tag);
    this.tags.clear();
  }
}

function forget(tag: Tag<unknown>): void {
  tag.source = "";
  tag.afterStart = tag.afterEnd = null;
}
