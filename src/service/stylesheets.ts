// The stylesheets that an operator installs. Requests and jobs come from someone else, so they only name one.
import { fatal } from "../base/diagnostics.ts";
import type { FormatterOptions } from "../formatter/interface.ts";
import { settingsOf } from "../formatter/options.ts";
import { Sources } from "../formatter/sources.ts";
import { nodePlatform } from "../node/create.ts";

/** A wrong stylesheet fails now, and the threads find what SaxonJS compiled in the cache on disk, not within a time limit. */
export async function compileStylesheets(paths: readonly string[], options: FormatterOptions): Promise<void> {
  const sources = new Sources(nodePlatform(options), options, settingsOf(options).limits);
  for (const path of paths) await (await sources.transformer()).check(path);
}

/** The path of the stylesheet with this name. `code` is that of the error if there is none. */
export function installedStylesheet(code: string, name: string, installed: Readonly<Record<string, string>>): string {
  if (Object.hasOwn(installed, name)) return installed[name];
  const hint = `Installed: ${Object.keys(installed).join(", ") || "none"}.`;
  throw fatal(code, `there is no stylesheet "${name}"`, null, hint);
}
