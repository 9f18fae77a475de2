import { gzipSync } from "node:zlib";
import type { Browser } from "playwright-core";
import { IMPORT_MAP, serveFiles } from "../../test/support/browser.ts";
import { ROOT } from "../../test/support/processes.ts";

/** The files of platen that a new page fetches to format one example, and their gzipped kilobytes. */
export async function firstDownload(browser: Browser, example: string) {
  const server = await serveFiles(ROOT, { "/index.html": IMPORT_MAP });
  const page = await browser.newPage();
  try {
    await page.goto(server.url);
    await page.evaluate(`import("platen").then(async ({ createFormatter }) => {
      const baseUrl = "/examples/${example}";
      await (await createFormatter()).format((await fetch(baseUrl)).body, { baseUrl });
    })`);
    const files = server.served.filter(({ path }) => path.startsWith("/dist/"));
    const kilobytes = files.reduce((sum, { body }) => sum + gzipSync(body).length / 1000, 0);
    return { paths: files.map(({ path }) => path), kilobytes };
  } finally {
    await page.close();
    server.close();
  }
}
