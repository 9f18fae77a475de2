import { Readable, Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { createFormatter, FormatError, type Progress } from "../../src/node/index.ts";
import { DATE, MALFORMED, MISSPELT, pagesLong, saying, textOf } from "../support/samples.ts";
import { blocks, tinyDocument } from "../support/tiny-page.ts";

const start = (options = {}) => createFormatter({ systemFonts: false, ...options });
const alone = async (source: string) => (await (await start()).format(source, { date: DATE })).bytes;

async function* trickle(source: string, size: number): AsyncGenerator<Uint8Array> {
  const bytes = new TextEncoder().encode(source);
  for (let at = 0; at < bytes.length; at += size) yield await setImmediate(bytes.subarray(at, at + size));
}

function collector() {
  const chunks: Uint8Array[] = [];
  const writable = new Writable({ write: (chunk, _, done) => done(void chunks.push(chunk)) });
  return { writable, bytes: () => new Uint8Array(Buffer.concat(chunks)) };
}

describe("sources", () => {
  const source = saying("déjà vu €");
  const bytes = new TextEncoder().encode(source);
  test.each([
    ["bytes", () => bytes],
    ["an ArrayBuffer", () => bytes.slice().buffer],
    ["a Node stream of text", () => Readable.from([source.slice(0, 99), source.slice(99)])],
    ["a web stream", () => new Blob([bytes]).stream()],
    ["single bytes", () => trickle(source, 1)],
  ])("%s give the same PDF as the text", async (_, open) => {
    const result = await (await start()).format(open(), { date: DATE });
    expect(await textOf(result.bytes)).toBe("déjà vu €");
    expect(result.bytes).toEqual(await alone(source));
  });

  test("a stream's error reaches the caller as it is", async () => {
    const failure = new Error("the disk is gone");
    const stream = new Readable({ read: () => stream.destroy(failure) });
    await expect((await start()).format(stream)).rejects.toBe(failure);
  });

  test("so does one that comes before the stream is read", async () => {
    const [formatter, failure] = [await start(), new Error("there is no such file")];
    const stream = new Readable();
    const result = formatter.format(stream, { output: "svg" });
    expect(() => stream.emit("error", failure)).not.toThrow();
    stream.destroy(failure);
    await expect(result).rejects.toBe(failure);
  });
});

describe("failures", () => {
  test.each([
    ["malformed XML", MALFORMED, /close tag|inline/],
    ["a file that is not FO", "<html><body/></html>", /html/],
    ["an unknown master", tinyDocument("<block/>", { master: "missing" }), /missing/],
  ])("%s is an error that names the cause and the place", async (_, source, cause) => {
    const error = await (await start()).format(source).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(FormatError);
    expect(error.diagnostic).toMatchObject({ severity: "error", message: expect.stringMatching(cause) });
    expect(error.diagnostic.line).toBeGreaterThan(0);
  });

  test("strict turns a warning into an error", async () => {
    const { diagnostics } = await (await start()).format(MISSPELT);
    expect(diagnostics).toMatchObject([{ severity: "warning", line: 5 }]);
    const diagnostic = { code: diagnostics[0].code, severity: "error", line: 5 };
    await expect((await start({ strict: true })).format(MISSPELT)).rejects.toMatchObject({ diagnostic });
  });

  test("a document's warnings do not depend on the documents before it", async () => {
    const formatter = await start();
    const first = await formatter.format(MISSPELT);
    expect((await formatter.format(MISSPELT)).diagnostics).toEqual(first.diagnostics);
  });

  test("the page limit stops a document", async () => {
    const formatter = await start({ limits: { pages: 3 } });
    expect((await formatter.format(pagesLong(3))).pageCount).toBe(3);
    await expect(formatter.format(pagesLong(4))).rejects.toMatchObject({ diagnostic: { code: "limit-exceeded" } });
  });

  test("a failure halfway leaves the formatter fit for the next document", async () => {
    const formatter = await start();
    await expect(formatter.format(tinyDocument(`${blocks("x", 5000)}<block>`))).rejects.toThrow(FormatError);
    expect((await formatter.format(pagesLong(3), { date: DATE })).bytes).toEqual(await alone(pagesLong(3)));
  });
});

describe("signal", () => {
  test("stops a running document at its next page, and harms no later one", async () => {
    const [formatter, controller] = [await start(), new AbortController()];
    const seen: number[] = [];
    const onProgress = ({ pageCount }: Progress) => seen.push(pageCount) === 2 && controller.abort("enough");
    await expect(formatter.format(pagesLong(50), { signal: controller.signal, onProgress })).rejects.toBe("enough");
    expect(seen).toEqual([1, 2]);
    expect((await formatter.format(pagesLong(3), { date: DATE })).bytes).toEqual(await alone(pagesLong(3)));
  });

  test("ends the wait for a stream, and cancels it", async () => {
    const controller = new AbortController();
    let cancelled = false;
    const stream = new ReadableStream<string>(
      {
        pull: () => controller.abort("enough"),
        cancel() {
          cancelled = true;
        },
      },
      { highWaterMark: 0 },
    );
    await expect((await start()).format(stream, { signal: controller.signal })).rejects.toBe("enough");
    expect(cancelled).toBe(true);
  });
});

test("documents that take turns page by page come out as they do alone", async () => {
  const formatter = await start();
  const sources = ["a", "bb", "ccc"].map((prefix) => pagesLong(20, prefix));
  const turns: number[] = [];
  const outputs = sources.map(async (source, index) => {
    const chunks: Uint8Array[] = [];
    const slow = new WritableStream<Uint8Array>({ write: (chunk) => setImmediate(void chunks.push(chunk)) });
    await formatter.formatTo(source, slow, { date: DATE, onProgress: () => turns.push(index) });
    return new Uint8Array(Buffer.concat(chunks));
  });
  expect(await Promise.all(outputs)).toEqual(await Promise.all(sources.map(alone)));
  expect(turns).not.toEqual(turns.toSorted());
});

describe("formatTo", () => {
  test("writes pages while the source is still being read", async () => {
    const { writable, bytes } = collector();
    const source = tinyDocument(`<block>${" ".repeat(250)}x</block>`.repeat(12_000), { height: 1200 });
    let writtenBeforeEnd = 0;
    async function* stream() {
      yield* trickle(source, 100_000);
      writtenBeforeEnd = bytes().length;
    }
    expect(await (await start()).formatTo(stream(), writable, { date: DATE })).toEqual({
      pageCount: 100,
      diagnostics: [],
    });
    expect(writtenBeforeEnd).toBeGreaterThan(bytes().length / 10);
    expect(bytes()).toEqual(await alone(source));
    expect(writable.writableFinished).toBe(true);
  });

  test("destroys the writable when the document fails, unless told to leave it open", async () => {
    const [formatter, owned, lent] = [await start(), collector(), collector()];
    await expect(formatter.formatTo(MALFORMED, owned.writable)).rejects.toThrow(FormatError);
    await expect(formatter.formatTo(MALFORMED, lent.writable, { end: false })).rejects.toThrow(FormatError);
    await formatter.formatTo(saying("x"), lent.writable, { end: false });
    expect([owned.writable.destroyed, lent.writable.writable]).toEqual([true, true]);
  });

  test("a writable's error reaches the caller as it is", async () => {
    const [formatter, failure] = [await start(), new Error("full")];
    const node = new Writable({ write: (_, __, done) => done(failure) });
    await expect(formatter.formatTo(pagesLong(3), node)).rejects.toBe(failure);
    const web = new WritableStream({ write: () => Promise.reject(failure) });
    await expect(formatter.formatTo(pagesLong(3), web)).rejects.toBe(failure);
  });
});

test.each([
  [{ font: [] }, /no option "font"/],
  [{ fonts: "./fonts" }, /"fonts" must be an array/],
  [{ fonts: [{ source: "a.ttf", weight: "bold" }] }, /"weight" must be a number/],
  [{ fonts: [{ source: "a.ttf", name: "A" }] }, /no font field "name"/],
  [{ pdfProfile: "PDF/A-2b", encryption: {} }, /allows no encryption/],
  [{ pageWidth: "wide" }, /"pageWidth" must be a length/],
  [{ limits: { page: 1 } }, /no limit "page"/],
  [{ fonts: ["/no/such/fonts"] }, /cannot read fonts from "\/no\/such\/fonts"/],
])("the options %j are refused", async (options, message) => {
  await expect(start(options)).rejects.toThrow(message);
});
