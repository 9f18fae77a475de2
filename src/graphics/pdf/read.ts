// A page of a PDF file as a form XObject (ISO 32000-1 §8.10).
import { concatenate } from "../../base/bytes.ts";
import type { Matrix } from "../../fo/values/values.ts";
import type { Graphic, PdfObject } from "../graphic.ts";
import { compose, IDENTITY } from "../matrix.ts";
import { latin1, makeGraphic, pageIndex, type Reading } from "../reading.ts";
import { ImportedFile, type Page } from "./file.ts";
import { PdfObjects } from "./objects.ts";
import { Stream, type Value } from "./syntax.ts";

/** What each quarter turn clockwise does to the unit square, with y upwards. */
const ROTATIONS: readonly Matrix[] = [IDENTITY, [0, -1, 1, 0, 0, 1], [-1, 0, 0, -1, 1, 1], [0, 1, -1, 0, 1, 0]];
const LETTER = [0, 0, 612, 792];
const LINE_FEED = Uint8Array.of(10);

/** The pages of one file are often asked for in turn, and then share one parse and one copy of their fonts. */
const files = new WeakMap<Uint8Array, Promise<ImportedFile>>();

const numbersOf = ({ objects }: ImportedFile, page: Page, key: string): number[] =>
  objects.listOf(page(key)).map(Number).filter(Number.isFinite);

/** Left, bottom, right and top of what a viewer shows. */
function visibleBox(file: ImportedFile, page: Page): number[] {
  const [media = LETTER, crop = media] = ["MediaBox", "CropBox"].map((key) => {
    const [a, b, c, d] = numbersOf(file, page, key);
    return d === undefined ? undefined : [Math.min(a, c), Math.min(b, d), Math.max(a, c), Math.max(b, d)];
  });
  const box = media.map((edge, index) => (index < 2 ? Math.max : Math.min)(edge, crop[index]));
  if (!(box[2] - box[0] >= 0.001 && box[3] - box[1] >= 0.001)) throw new Error("its page has no size");
  return box;
}

function formOf(file: ImportedFile, page: Page, placement: string, { zlib }: Reading): PdfObject {
  const { objects } = file;
  const streams = objects.listOf(page("Contents")).filter((object) => object instanceof Stream);
  const copied = (key: string, value: Value | undefined) => (value ? [`/${key}`, ...file.syntaxOf(value)] : []);
  const resources = page("Resources") ? copied("Resources", page("Resources")) : ["/Resources<<>>"];
  const syntax = [`/Subtype/Form${placement}`, ...resources, ...copied("Group", page("Group"))];
  if (streams.length !== 1) {
    const joined = concatenate(streams.flatMap((stream) => [objects.decode(stream), LINE_FEED]));
    return { syntax: [...syntax, "/Filter/FlateDecode"], stream: zlib.deflate(joined) };
  }
  const [stream] = streams;
  const filters = ["Filter", "DecodeParms"].flatMap((key) => copied(key, objects.entry(stream, key)));
  return { syntax: [...syntax, ...filters], stream: stream.contents };
}

/** What exactly is wrong would tell a user nothing. */
async function inOurWords<T>(attempt: () => T | Promise<T>): Promise<T> {
  try {
    return await attempt();
  } catch {
    throw new Error("it is damaged");
  }
}

/** Only a trailer has this key with a reference after it, and an updated or linearised file has it at either end. */
const isEncrypted = (bytes: Uint8Array): boolean =>
  /\/Encrypt\s*(?:\d+\s+\d+\s+R|<<)/.test(latin1(bytes, 0, 4096) + latin1(bytes, Math.max(0, bytes.length - 65536)));

export async function read(bytes: Uint8Array, reading: Reading): Promise<Graphic> {
  if (!files.has(bytes) && isEncrypted(bytes)) throw new Error("it is encrypted");
  const parsing =
    files.get(bytes) ?? inOurWords(async () => new ImportedFile(await PdfObjects.read(bytes, reading.zlib)));
  files.set(bytes, parsing);
  const file = await parsing;
  const index = pageIndex(reading);
  const page = file.pages[index];
  if (!page) throw new Error(`it has no page ${index + 1}`);

  const [left, bottom, right, top] = visibleBox(file, page);
  const [[angle = 0], [unit = 1]] = [numbersOf(file, page, "Rotate"), numbersOf(file, page, "UserUnit")];
  const turns = Math.round(angle / 90) & 3;
  const [width, height] = [right - left, top - bottom];
  const matrix = compose(ROTATIONS[turns], [1 / width, 0, 0, 1 / height, -left / width, -bottom / height]);
  const list = (values: readonly number[]): string => values.map((value) => value.toFixed(10)).join(" ");
  const placement = `/BBox[${list([left, bottom, right, top])}]/Matrix[${list(matrix)}]`;
  const form = await inOurWords(() => formOf(file, page, placement, reading));

  const { objects } = file;
  const isVisible = (note: Value) => objects.entry(note, "AP") && objects.entry(note, "Subtype") !== "/Link";
  if (objects.listOf(page("Annots")).some(isVisible)) {
    const message = `the PDF page "${reading.name}" is drawn without its form fields and comments`;
    reading.diagnostics.warn("pdf-annotations-dropped", message, null, "Flatten the PDF first.");
  }
  const [across, down] = turns % 2 === 0 ? [width, height] : [height, width];
  const graphic = makeGraphic(reading, across * unit, down * unit, { kind: "pdf", form });
  return { ...graphic, hasNextPage: index + 1 < file.pages.length };
}
