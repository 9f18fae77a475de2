// The script, language system and feature lists with which the "GSUB" and "GPOS" tables both begin.
import { tagAt } from "../tables/sfnt.ts";

/** The features that HarfBuzz's shapers turn on. It confines "frac", "numr" and "dnom" to words with a fraction slash. */
const APPLIED =
  "rvrn rand abvm blwm ccmp locl mark mkmk rlig calt clig curs dist kern liga rclt Harf HARF Buzz BUZZ isol fina " +
  "fin2 fin3 medi med2 init mset stch nukt akhn rphf rkrf pref blwf abvf half pstf vatu cjct pres abvs blws psts " +
  "haln cfar ljmo vjmo tjmo";
const APPLIED_BY_DIRECTION = ["ltra ltrm", "rtla rtlm", "vert"];
/** What plain shaping turns off. The rest choose the glyphs of a variable font, and those for a direction. */
export const shapingFeatures = (): string[] => `${APPLIED} frac numr dnom`.split(" ").filter((tag) => tag !== "rvrn");
const NO_REQUIRED_FEATURE = 0xffff;

export interface Tags {
  readonly scripts: readonly string[];
  readonly languages: readonly string[];
}

export interface OpenTypeFeature {
  readonly tag: string;
  readonly lookups: readonly number[];
}

/** The 16-bit values that follow a count. */
export function listAt(table: DataView, at: number): number[] {
  const list: number[] = [];
  for (let i = 1, count = table.getUint16(at); i <= count; i++) list.push(table.getUint16(at + 2 * i));
  return list;
}

/** The tags and targets of the records that follow a count at `at`, whose offsets are from `base`. */
function recordsAt(table: DataView, at: number, base: number): [string, number][] {
  return Array.from({ length: table.getUint16(at) }, (_, i) => [
    tagAt(table, at + 2 + 6 * i),
    base + table.getUint16(at + 6 + 6 * i),
  ]);
}

function topRecords(table: DataView, field: number): [string, number][] {
  const at = table.getUint16(field);
  return at === 0 ? [] : recordsAt(table, at, at);
}

const scriptRecords = (table: DataView) => topRecords(table, 4);
const featureRecords = (table: DataView) => topRecords(table, 6);

function firstOf(records: [string, number][], tags: readonly string[]): number | undefined {
  const targets = new Map(records);
  return targets.get(tags.find((tag) => targets.has(tag)) ?? "");
}

/** Where the language system that HarfBuzz selects is in the table, or 0 if there is none. */
export function findLanguageSystem(table: DataView, tags: Tags): number {
  const script = firstOf(scriptRecords(table), [...tags.scripts, "DFLT", "dflt", "latn"]);
  if (script === undefined) return 0;
  const system = firstOf(recordsAt(table, script + 2, script), [...tags.languages, "dflt"]);
  return system ?? (table.getUint16(script) && script + table.getUint16(script));
}

export function hasFeature(table: DataView, wanted: string): boolean {
  return featureRecords(table).some(([tag]) => tag === wanted);
}

/** By feature index, the lookups that a variable font may put in place of a feature's own. */
function variedLookups(table: DataView): Map<number, number[]> {
  const lookups = new Map<number, number[]>();
  const variations = table.getUint16(2) > 0 ? table.getUint32(10) : 0;
  for (let i = 0; variations && i < Math.min(table.getUint32(variations + 4), 1024); i++) {
    const offset = table.getUint32(variations + 12 + 8 * i);
    const at = variations + offset;
    for (let j = 0; offset && j < Math.min(table.getUint16(at + 4), 64); j++) {
      const index = table.getUint16(at + 6 + 6 * j);
      const added = listAt(table, at + table.getUint32(at + 8 + 6 * j) + 2);
      lookups.set(index, [...new Set([...(lookups.get(index) ?? []), ...added])]);
    }
  }
  return lookups;
}

/** Every feature that HarfBuzz may apply, and perhaps more. `overrides` turns features on and off. */
export function appliedFeatures(
  table: DataView,
  tags: Tags,
  direction: number,
  overrides: ReadonlyMap<string, boolean>,
): OpenTypeFeature[] {
  const system = findLanguageSystem(table, tags);
  const required = system ? table.getUint16(system + 2) : NO_REQUIRED_FEATURE;
  const listed = new Set(system ? listAt(table, system + 4) : []);
  const applied = new Set(`${APPLIED} ${APPLIED_BY_DIRECTION[direction]}`.split(" "));
  const varied = variedLookups(table);
  return featureRecords(table).flatMap(([tag, at], index) => {
    // HarfBuzz takes "vert" from any script.
    const isOn = (listed.has(index) || tag === "vert") && (overrides.get(tag) ?? applied.has(tag));
    return isOn || index === required
      ? [{ tag, lookups: [...listAt(table, at + 2), ...(varied.get(index) ?? [])] }]
      : [];
  });
}
