// Reads from a font file just what matching needs: a few kilobytes of it.
import type { FontFile } from "../../base/host.ts";
import type { Description, Range } from "../typeface.ts";
import { faceOffsets, readDirectory, requireTable, type TableRecord, tagAt, viewOf } from "./sfnt.ts";

export interface Axis {
  readonly tag: string;
  readonly range: Range;
}

export interface FaceInFile extends Description {
  readonly index: number;
  readonly postScriptName: string;
  readonly characterMap: TableRecord;
  /** What to set in a variable font, beside weight and width, to get this face's slant. */
  readonly slantAxis: readonly [string, number] | null;
  readonly axes: readonly Axis[];
}

/** What it takes to load a face from its file. */
export type Instancing = Pick<FaceInFile, "index" | "families" | "postScriptName" | "axes" | "slantAxis">;

const enum NameId {
  Family = 1,
  Full = 4,
  PostScript = 6,
  TypographicFamily = 16,
}

/** Enough for the directory of a face, or for the header of a collection. */
const DIRECTORY_BYTES = 2048;
const LARGEST_SMALL_TABLE = 1 << 20;
const WIDTH_CLASSES = [100, 50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];
const AMERICAN_ENGLISH = 0x409;
const DESCRIBED_NAMES = [NameId.Family, NameId.Full, NameId.PostScript, NameId.TypographicFamily];

/** The names with each id, in every language, English first. */
function readNames(table: DataView | undefined): (id: NameId) => string[] {
  const names = new Map<number, string[]>(DESCRIBED_NAMES.map((id) => [id, []]));
  for (let i = 0, at = 6; table && i < table.getUint16(2); i++, at += 12) {
    const list = names.get(table.getUint16(at + 6));
    const isMacintosh = table.getUint16(at) === 1;
    if (!list || (isMacintosh && table.getUint16(at + 2) !== 0)) continue;
    const start = table.getUint16(4) + table.getUint16(at + 10);
    const end = Math.min(start + Math.min(table.getUint16(at + 8), 512), table.byteLength - 1 + Number(isMacintosh));
    let name = "";
    for (let unit = start; unit < end; unit += isMacintosh ? 1 : 2) {
      name += String.fromCharCode(isMacintosh ? table.getUint8(unit) : table.getUint16(unit));
    }
    if (name && table.getUint16(at + 4) === AMERICAN_ENGLISH) list.unshift(name);
    else if (name) list.push(name);
  }
  return (id) => names.get(id) ?? [];
}

function readAxes(table: DataView | undefined): Axis[] {
  if (!table) return [];
  return Array.from({ length: table.getUint16(8) }, (_, index) => {
    const at = table.getUint16(4) + index * table.getUint16(10);
    return { tag: tagAt(table, at), range: [table.getInt32(at + 4) / 0x10000, table.getInt32(at + 12) / 0x10000] };
  });
}

function readStyle(os2: DataView | undefined, head: DataView | undefined) {
  if (!os2 || os2.byteLength < 64) {
    const macStyle = head?.getUint16(44) ?? 0;
    return { weight: macStyle & 1 ? 700 : 400, stretch: 100, slant: macStyle & 2 ? "italic" : "normal" } as const;
  }
  const weightClass = os2.getUint16(4) || 400;
  const selection = os2.getUint16(62);
  return {
    weight: Math.min(weightClass < 10 ? weightClass * 100 : weightClass, 1000),
    stretch: WIDTH_CLASSES[os2.getUint16(6)] ?? 100,
    slant: selection & 0x200 ? "oblique" : selection & 1 ? "italic" : "normal",
  } as const;
}

/** One face; or two, if it is variable from upright to slanted. */
async function describeFace(file: FontFile, directory: DataView, index: number): Promise<FaceInFile[]> {
  const records = readDirectory(directory);
  if (!["glyf", "CFF ", "CFF2", "CBDT", "sbix"].some((tag) => records.has(tag))) throw new Error("it has no outlines");
  const read = async (tag: string) => {
    const record = records.get(tag);
    return record && viewOf(await file.read(record.offset, Math.min(record.length, LARGEST_SMALL_TABLE)));
  };
  const names = readNames(await read("name"));
  const os2 = await read("OS/2");
  const { weight, stretch, slant } = readStyle(os2, os2 && os2.byteLength >= 64 ? undefined : await read("head"));
  const axes = readAxes(await read("fvar"));
  const range = (tag: string) => axes.find((axis) => axis.tag === tag)?.range;
  const families = [...new Set([...names(NameId.TypographicFamily), ...names(NameId.Family)])];
  const postScriptName = (names(NameId.PostScript)[0] ?? families[0] ?? "").replace(/[^\w+.-]/g, "") || "Unnamed";
  const face: FaceInFile = {
    index,
    families: families.length > 0 ? families : [postScriptName],
    names: [...new Set([...names(NameId.Full), ...names(NameId.PostScript)])],
    postScriptName,
    weight: range("wght") ?? [weight, weight],
    stretch: range("wdth") ?? [stretch, stretch],
    slant,
    slantAxis: null,
    characterMap: requireTable(records, "cmap"),
    axes,
  };
  if (slant !== "normal") return [face];
  if (range("ital")) return [face, { ...face, slant: "italic", slantAxis: ["ital", 1] }];
  const angle = Math.max(range("slnt")?.[0] ?? 0, -14);
  return angle < 0 ? [face, { ...face, slant: "oblique", slantAxis: ["slnt", angle] }] : [face];
}

/** The faces of a file, and the file to load them from: for WOFF and WOFF2, its unpacked form. Throws if it is damaged. */
export async function describeFile(
  file: FontFile,
  unpack: (file: FontFile) => Promise<FontFile>,
): Promise<{ file: FontFile; faces: FaceInFile[] }> {
  const header = viewOf(await file.read(0, DIRECTORY_BYTES));
  if (tagAt(header, 0).startsWith("wOF")) return describeFile(await unpack(file), unpack);
  const faces: FaceInFile[] = [];
  for (const [index, offset] of faceOffsets(header).entries()) {
    const directory = offset === 0 ? header : viewOf(await file.read(offset, DIRECTORY_BYTES));
    faces.push(...(await describeFace(file, directory, index)));
  }
  if (faces.length === 0) throw new Error("it has no faces");
  return { file, faces };
}
