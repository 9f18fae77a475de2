import { createFormatter, FormatError, type FormatOptions, type Formatter } from "platen";
import { type Attachment, MOST_SHOWN_PAGES, type Outcome, type Reply, type Request } from "./messages.ts";

const FONT_NAME = /\.(ttf|otf|ttc|otc|woff2?)$/i;

let formatter: Promise<Formatter>;
let preview = new AbortController();

const reply = (message: Reply) => self.postMessage(message);

/** A reference finds an added file by its name, whatever folder it gives. */
function start(files: readonly Attachment[]): Promise<Formatter> {
  return createFormatter({
    fonts: files.filter(({ name }) => FONT_NAME.test(name)).map(({ bytes }) => bytes),
    resolver(url) {
      // A "%" that starts no escape stands for itself.
      const wanted = decodeURIComponent(url.slice(url.lastIndexOf("/") + 1).replace(/%(?![\da-f]{2})/gi, "%25"));
      const file = files.findLast(({ name }) => name === wanted);
      if (!file) throw new Error("drop a file of that name on the playground");
      return file.bytes;
    },
  });
}

async function format(source: string, options: FormatOptions): Promise<Outcome> {
  try {
    const ready = await formatter;
    const began = performance.now();
    const { bytes, pageCount, diagnostics } = await ready.format(source, options);
    const pdf = options.output === "pdf" ? bytes : undefined;
    return { pageCount, diagnostics, pdf, milliseconds: performance.now() - began };
  } catch (error) {
    const unexpected = { code: "internal-error", severity: "error", message: String(error) } as const;
    const diagnostic = error instanceof FormatError ? error.diagnostic : unexpected;
    return { pageCount: 0, diagnostics: [diagnostic], milliseconds: 0 };
  }
}

/** A newer preview stops the one before. */
function previewOptions(id: number): FormatOptions {
  preview.abort();
  preview = new AbortController();
  return {
    signal: preview.signal,
    inspect: true,
    onPage: (page) => page.index < MOST_SHOWN_PAGES && reply({ id, page }),
  };
}

self.onmessage = async ({ data: request }: MessageEvent<Request>) => {
  if (request.kind === "files") {
    formatter = start(request.files);
    return;
  }
  const { id, kind, source } = request;
  const options = { output: kind, onProgress: () => reply({ id }), ...(kind === "svg" && previewOptions(id)) };
  reply({ id, outcome: await format(source, options) });
};
