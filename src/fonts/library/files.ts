// Finds the faces in the caller's font files and in the system's. This module is loaded on demand.
import { fatal } from "../../base/diagnostics.ts";
import { type FontFile, fontInMemory, type Host } from "../../base/host.ts";
import { onDemand, Pending } from "../../base/pending.ts";
import { type CharacterMap, readCharacterMap } from "../tables/cmap.ts";
import { describeFile, type FaceInFile } from "../tables/describe.ts";
import { viewOf } from "../tables/sfnt.ts";
import { type Candidate, Damage } from "../typeface.ts";
import { keyOf } from "./catalogue.ts";
import type { Loading } from "./loading.ts";
import type { FontLocation, FontSource, NamedFont } from "./sources.ts";

export interface FoundFaces {
  readonly candidates: Candidate[];
  readonly damage: Damage[];
}

function coverageOf(file: FontFile, { characterMap }: FaceInFile): Candidate["mayHave"] {
  const table = onDemand(() => file.read(characterMap.offset, characterMap.length));
  let glyphOf: CharacterMap | undefined;
  return (code) => {
    try {
      glyphOf ??= readCharacterMap(viewOf(table()));
    } catch (error) {
      if (error instanceof Pending) throw error;
      glyphOf = () => 0;
    }
    return glyphOf(code) !== 0;
  };
}

/** The faces of files that are not packed, by version. It is emptied when it is full. */
const described = new Map<string, readonly FaceInFile[]>();
const MOST_DESCRIBED = 8192;

async function describe(packed: FontFile, version: string | null, host: Host) {
  const known = version === null ? undefined : described.get(version);
  if (known) return { file: packed, faces: known };
  const { file, faces } = await describeFile(packed, async (file) => {
    const { unpackWoff } = await import("../tables/woff.ts");
    return fontInMemory(file.name, await unpackWoff(await file.read(), host));
  });
  if (described.size === MOST_DESCRIBED) described.clear();
  if (version !== null && file === packed) described.set(version, faces);
  return { file, faces };
}

async function examine(packed: FontFile, host: Host, loading: Loading, found: FoundFaces): Promise<void> {
  try {
    const version = packed.version?.() ?? null;
    const { file, faces } = await describe(packed, version, host);
    const faceFile = { source: file.name, version, bytes: onDemand(() => file.read()) };
    for (const face of faces) {
      const { families, names, weight, stretch, slant } = face;
      const [mayHave, load] = [coverageOf(file, face), loading.instances(faceFile, face)];
      found.candidates.push({ families, names, weight, stretch, slant, mayHave, load });
    }
  } catch (error) {
    found.damage.push(new Damage(packed.name, error));
  }
}

export async function examineFiles(files: readonly FontFile[], host: Host, loading: Loading): Promise<FoundFaces> {
  const found: FoundFaces = { candidates: [], damage: [] };
  for (const file of files) await examine(file, host, loading, found);
  return found;
}

async function filesAt(location: FontLocation, position: number, host: Host): Promise<FontFile[]> {
  if (typeof location === "string" || location instanceof URL) return host.fontFiles(location);
  const bytes = ArrayBuffer.isView(location)
    ? new Uint8Array(location.buffer, location.byteOffset, location.byteLength)
    : new Uint8Array(location);
  return [fontInMemory(`fonts[${position}]`, bytes)];
}

/** FOP's users name a face by its family too. */
function chosen(candidates: Candidate[], { face, source }: NamedFont): Candidate[] {
  if (!face) return candidates;
  const by = (list: "names" | "families") => candidates.find((one) => one[list].map(keyOf).includes(keyOf(face)));
  const found = by("names") ?? by("families") ?? (candidates.length === 1 ? candidates[0] : undefined);
  if (found || candidates.length === 0) return found ? [found] : [];
  const hint = `It has ${candidates.map(({ names }) => names[0]).join(", ")}.`;
  const place = typeof source === "string" || source instanceof URL ? source : "the font's bytes";
  throw fatal("fonts-unreadable", `there is no face "${face}" in ${place}`, null, hint);
}

function renamed(candidate: Candidate, { family, style, weight }: NamedFont): Candidate {
  return {
    ...candidate,
    families: family ? [family] : candidate.families,
    slant: style ?? candidate.slant,
    weight: weight ? [weight, weight] : candidate.weight,
  };
}

/** Throws if a location cannot be read at all. */
export async function examineSources(
  sources: readonly FontSource[],
  host: Host,
  loading: Loading,
): Promise<FoundFaces> {
  const named = sources.map((source) => (typeof source === "object" && "source" in source ? source : { source }));
  const each = await Promise.all(
    named.map(async ({ source }, position) => examineFiles(await filesAt(source, position, host), host, loading)),
  );
  return {
    candidates: each.flatMap(({ candidates }, position) =>
      chosen(candidates, named[position]).map((face) => renamed(face, named[position])),
    ),
    damage: each.flatMap(({ damage }) => damage),
  };
}
