import { fatal } from "../base/diagnostics.ts";

/** Runs `load`, which imports optional packages. If one is missing, the error gives the command that installs all. */
export async function optional<T>(feature: string, packages: readonly string[], load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (error) {
    if (!/MODULE_NOT_FOUND$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
    const hint = `Run "npm install ${packages.join(" ")}" where platen is installed.`;
    throw fatal("package-missing", `${feature} needs a package that is not installed`, null, hint);
  }
}
