import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { CHROMIUM, launchChromium, serveFiles } from "../support/browser.ts";
import { ROOT } from "../support/processes.ts";
import { drawingOf, MISSPELT, showing, textOf } from "../support/samples.ts";
import { tinyDocument } from "../support/tiny-page.ts";

const settled = (page: Page) => page.locator('#pages[aria-busy="false"]').waitFor();
const activeLine = (page: Page) => page.locator(".cm-activeLine").innerText();

async function replaceText(page: Page, text: string): Promise<void> {
  await page.getByRole("textbox").focus();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.insertText(text);
  await settled(page);
}

async function download(page: Page, start = () => page.getByRole("button", { name: "Download PDF" }).click()) {
  const [file] = await Promise.all([page.waitForEvent("download"), start()]);
  return readFileSync(await file.path());
}

describe.skipIf(!CHROMIUM)("the playground", () => {
  let browser: Browser;
  let server: Awaited<ReturnType<typeof serveFiles>>;
  beforeAll(async () => {
    await (await import("vite")).build({ root: join(ROOT, "playground"), logLevel: "error" });
    [browser, server] = await Promise.all([launchChromium(), serveFiles(join(ROOT, "build"))]);
  });
  afterAll(async () => {
    server.close();
    await browser.close();
  });

  async function open(): Promise<Page> {
    const page = await browser.newPage();
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto(`${server.url}/playground/`);
    await settled(page);
    return page;
  }

  test("goes from typing to a download, and keeps the text for the next visit", async () => {
    const page = await open();
    const picture = () => page.locator(".page img").getAttribute("src");
    const before = await picture();
    await page.getByText("Hello, page", { exact: true }).and(page.locator(".cm-line")).click();
    await page.keyboard.press("End");
    await page.keyboard.type(" typed");
    await settled(page);
    expect(await picture()).not.toBe(before);
    await page.waitForFunction('document.querySelector(".page img").naturalWidth > 0');
    expect(await page.getByRole("status").innerText()).toMatch(/^1 page in [\d.]+ ms$/);
    await page.reload();
    expect(await textOf(await download(page))).toContain("Hello, page typed");
  });

  test("opens each example without a diagnostic", async () => {
    const page = await open();
    for (const [name, pages] of Object.entries({ Guide: 4, Invoice: 1, Statement: 4 })) {
      await page.getByLabel("Open an example").selectOption(name);
      await settled(page);
      expect([await page.locator(".page").count(), await page.locator("#problems").innerText()]).toEqual([pages, ""]);
    }
  });

  test("a diagnostic is shown as text and jumps to its line, and an error leaves the last pages", async () => {
    const page = await open();
    await replaceText(page, `${MISSPELT.replace('colour="red"', 'color="&lt;b>x"')}\n\n`);
    await page.getByRole("button", { name: /<b>x/ }).click();
    expect(await activeLine(page)).toContain("<block color=");
    await replaceText(page, "<root");
    expect([await page.getByRole("status").innerText(), await page.locator(".stale .page").count()]).toEqual([
      "Not formatted",
      1,
    ]);
  });

  test("shows the area under the pointer, and walks the areas by keyboard", async () => {
    const page = await open();
    await replaceText(
      page,
      tinyDocument('<block>one</block>\n<block space-before="20pt" padding-top="10pt">two</block>'),
    );
    const sheet = page.getByLabel("Page 1");
    const { width } = (await sheet.boundingBox()) ?? { width: 0 };
    await sheet.hover({ position: { x: width / 2, y: (35 * width) / 120 } });
    const traits = () => page.locator("#traits").innerText();
    expect(await traits()).toMatch(/fo:block, line 6[\s\S]*space-before\s+20pt\s+padding-before\s+10pt/);
    expect(await page.locator(".overlay .content").getAttribute("d")).toBe("M0 40h120v10h-120z");
    await page.mouse.move(0, 0);
    await sheet.focus();
    for (let presses = 0; presses < 10; presses++) await page.keyboard.press("ArrowRight");
    expect(await traits()).toMatch(/text\s+one/);
    for (const key of ["ArrowLeft", "ArrowLeft", "ArrowDown", "Enter"]) await page.keyboard.press(key);
    expect(await activeLine(page)).toContain(">two<");
    await page.keyboard.press("ArrowUp");
    expect(await traits()).toMatch(/fo:block, line 5/);
    expect(await textOf(await download(page, () => page.keyboard.press("ControlOrMeta+s")))).toBe("one two");
  });

  test("sets a formula, and gives up on one whose glyphs cannot be fetched", async () => {
    const page = await open();
    const formula = (variant: string) =>
      `<instream-foreign-object><math><mi mathvariant="${variant}">x</mi></math></instream-foreign-object>`;
    await replaceText(page, tinyDocument(`<block>${formula("normal")}${formula("fraktur")}</block>`));
    expect(await page.locator("#problems .message").allInnerTexts()).toEqual([
      expect.stringMatching(/cannot be loaded/),
    ]);
  });

  test("uses an image that is dropped on it, and a font that is picked", async () => {
    const page = await open();
    await replaceText(page, showing("art/logo.svg").replace("<block>", '<block font-family="Tines">'));
    expect(await page.locator("#problems li").count()).toBe(2);
    const dataTransfer = await page.evaluateHandle((svg) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([svg], "logo.svg"));
      return transfer;
    }, drawingOf("dropped"));
    await page.getByRole("textbox").dispatchEvent("drop", { dataTransfer });
    // A family of another name, so that the bundled font cannot stand in for it.
    const font = readFileSync(join(ROOT, "dist/fonts/Tinos-Regular.ttf"), "latin1").replaceAll(
      "\0T\0i\0n\0o\0s",
      "\0T\0i\0n\0e\0s",
    );
    await page
      .locator("#picker")
      .setInputFiles({ name: "t.ttf", mimeType: "font/ttf", buffer: Buffer.from(font, "latin1") });
    await page.getByText("None.").waitFor();
    expect(await textOf(await download(page))).toContain("dropped");
  });
});
