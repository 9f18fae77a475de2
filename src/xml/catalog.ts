// OASIS XML Catalogs 1.1.
import type { Eventually } from "../base/host.ts";
import { onDemand } from "../base/pending.ts";
import type { Limits } from "../base/settings.ts";
import { parseElement } from "./document.ts";
import { childElements, type XmlElement } from "./element.ts";
import { orFailure, resolveUrl } from "./files.ts";
import { XML_BASE } from "./tags.ts";

const CATALOG_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";
const MOST_CATALOGS = 1024;

type IdentifierKind = "system" | "public" | "uri";
type Action = "map" | "rewrite" | "suffix" | "delegate";
type Query = Partial<Record<IdentifierKind, string>>;

/** For each element: what it matches and how, the attribute that it matches by, and the one that it leads to. */
const ENTRIES = new Map<string, readonly [IdentifierKind, Action, string, string]>([
  ["system", ["system", "map", "systemId", "uri"]],
  ["rewriteSystem", ["system", "rewrite", "systemIdStartString", "rewritePrefix"]],
  ["systemSuffix", ["system", "suffix", "systemIdSuffix", "uri"]],
  ["delegateSystem", ["system", "delegate", "systemIdStartString", "catalog"]],
  ["public", ["public", "map", "publicId", "uri"]],
  ["delegatePublic", ["public", "delegate", "publicIdStartString", "catalog"]],
  ["uri", ["uri", "map", "name", "uri"]],
  ["rewriteURI", ["uri", "rewrite", "uriStartString", "rewritePrefix"]],
  ["uriSuffix", ["uri", "suffix", "uriSuffix", "uri"]],
  ["delegateURI", ["uri", "delegate", "uriStartString", "catalog"]],
]);

interface Entry {
  readonly kind: IdentifierKind;
  readonly action: Action;
  readonly key: string;
  /** Relative to `base`. */
  readonly target: string;
  readonly base: string;
  readonly prefersPublic: boolean;
}

interface CatalogFile {
  readonly entries: Entry[];
  readonly next: string[];
}

export interface CatalogProblem {
  readonly url: string;
  readonly message: string;
}

/** §6.2 and §6.3. */
function normalized(kind: IdentifierKind, identifier: string): string {
  if (kind === "public") return identifier.trim().replace(/\s+/g, " ");
  return identifier.replace(/[^!#-;=?-[\]_a-z~\p{Surrogate}]/gu, encodeURIComponent);
}

const URN_MARKS: Readonly<Record<string, string>> = { "+": " ", ":": "//", ";": "::" };

/** §6.4: the public identifier that a URN stands for. */
function unwrapped(identifier: string): string | undefined {
  const wrapped = /^urn:publicid:(.*)$/is.exec(identifier)?.[1];
  return wrapped?.replace(/[+:;]|%(2[357BF]|3[ABF])/gi, (mark) => URN_MARKS[mark] ?? decodeURIComponent(mark));
}

function gather(element: XmlElement, outerBase: string, outerPrefersPublic: boolean, file: CatalogFile): void {
  const { namespace, name, attributes } = element;
  if (namespace !== CATALOG_NAMESPACE) return;
  const ownBase = attributes.get(XML_BASE);
  const base = ownBase === undefined ? outerBase : resolveUrl(ownBase, outerBase);
  const prefersPublic = attributes.has("prefer") ? attributes.get("prefer") === "public" : outerPrefersPublic;
  const syntax = ENTRIES.get(name);
  if (syntax) {
    const kind = syntax[0];
    const key = attributes.get(syntax[2]);
    const target = attributes.get(syntax[3]);
    if (key === undefined || target === undefined) return;
    file.entries.push({ kind, action: syntax[1], key: normalized(kind, key), target, base, prefersPublic });
  } else if (name === "nextCatalog") {
    const next = attributes.get("catalog");
    if (next) file.next.push(resolveUrl(next, base));
  } else if (name === "catalog" || name === "group") {
    for (const child of childElements(element)) gather(child, base, prefersPublic, file);
  }
}

function matches({ action, key }: Entry, identifier: string): boolean {
  if (action === "map") return identifier === key;
  return action === "suffix" ? identifier.endsWith(key) : identifier.startsWith(key);
}

/** Maps identifiers to URLs. Files are read when first needed, and until they arrive the methods throw `Pending`. */
export class Catalogs {
  /** The catalogs that were skipped. */
  readonly problems: CatalogProblem[] = [];
  private readonly files = new Map<string, () => CatalogFile>();

  constructor(
    private readonly urls: readonly string[],
    private readonly read: (url: string) => Eventually<Uint8Array>,
    private readonly limits: Limits,
  ) {}

  /** §7.1. Either identifier may be "". */
  entity(systemId: string, publicId: string): string | null {
    const fromSystem = unwrapped(systemId);
    const publicName = publicId ? (unwrapped(publicId) ?? publicId) : fromSystem;
    const query: Query = {};
    if (systemId && fromSystem === undefined) query.system = normalized("system", systemId);
    if (publicName) query.public = normalized("public", publicName);
    return this.search(this.urls, query, new Set()) ?? null;
  }

  /** §7.2. Many catalogs have only system entries for their stylesheets, so those are tried next. */
  uri(url: string): string | null {
    const query = { uri: normalized("uri", url) };
    return (unwrapped(url) === undefined && this.search(this.urls, query, new Set())) || this.entity(url, "");
  }

  /** Null if a delegation found nothing, which ends the search. `visited` keeps catalogs from going round. */
  private search(urls: readonly string[], query: Query, visited: Set<string>): string | null | undefined {
    for (const url of urls) {
      if (visited.size >= MOST_CATALOGS || visited.size === visited.add(`${Object.keys(query)} ${url}`).size) continue;
      const { entries, next } = this.load(url);
      for (const kind of ["system", "public", "uri"] as const) {
        const found = this.lookUp(entries, kind, query, visited);
        if (found !== undefined) return found;
      }
      const found = this.search(next, query, visited);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private lookUp(
    entries: Entry[],
    kind: IdentifierKind,
    query: Query,
    visited: Set<string>,
  ): string | null | undefined {
    const identifier = query[kind];
    if (identifier === undefined) return undefined;
    const needsPreference = kind === "public" && query.system !== undefined;
    const matching = entries
      .filter((entry) => entry.kind === kind && (entry.prefersPublic || !needsPreference) && matches(entry, identifier))
      .sort((a, b) => b.key.length - a.key.length);
    for (const action of ["map", "rewrite", "suffix"]) {
      const entry = matching.find((each) => each.action === action);
      const rest = entry && action === "rewrite" ? identifier.slice(entry.key.length) : "";
      if (entry) return resolveUrl(resolveUrl(entry.target, entry.base) + rest, "");
    }
    if (matching.length === 0) return undefined;
    const delegates = matching.map(({ target, base }) => resolveUrl(target, base));
    const found = this.search(delegates, { [kind]: identifier }, visited);
    // Debian delegates by broad prefixes, and a public identifier may still be known when the system one is not.
    return found ?? (kind === "system" && query.public !== undefined ? undefined : null);
  }

  private load(url: string): CatalogFile {
    const known = this.files.get(url);
    if (known) return known();
    if (this.files.size >= MOST_CATALOGS) return { entries: [], next: [] };
    const bytes = onDemand(() => this.read(url));
    const get = onDemand(() => {
      const file: CatalogFile = { entries: [], next: [] };
      const root = orFailure(() => parseElement(bytes(), this.limits, "xml"));
      if (root instanceof Error) this.problems.push({ url, message: root.message });
      else if (root.namespace === CATALOG_NAMESPACE) gather(root, url, true, file);
      else this.problems.push({ url, message: `its root is not in the namespace ${CATALOG_NAMESPACE}` });
      return file;
    });
    this.files.set(url, get);
    return get();
  }
}
