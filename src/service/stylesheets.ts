// The stylesheets that an operator installs. Requests and jobs come from someone else, so they only name one.
import { fatal } from "../base/diagnostics.ts";
import type { FormatterOptions } from "../formatter/interface.ts";
import { createTransformer } from "../node/create.ts";

/** A wrong stylesheet fails now, and the threads find the others in the cache on disk, not within a time limit. */
export async function compileStylesheets(paths: readonly string[], options: FormatterOptions): Promise<void> {
  for (const path of paths) await (await createTransformer(options)).stylesheetAt(path);
}

/** The path of the stylesheet with this name. `code` is that of the error if there is none. */
export function installedStylesheet(code: string, name: string, installed: Readonly<Record<string, string>>): string {
  if (Object.hasOwn(installed, name)) return installed[name];
  const hint = `Installed: ${Object.keys(installed).join(", ") || "none"}.`;
  throw fatal(code, `there is no stylesheet "${name}"`, null, hint);
}
