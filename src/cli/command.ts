import { existsSync } from "node:fs";
import { FormatError } from "../base/diagnostics.ts";
import { printDiagnostics } from "./job.ts";
import { printable } from "./terminal.ts";

/** The command line itself is wrong. */
export class UsageError extends Error {}

/** The date that reproducible builds ask for, if they do. */
export function environmentDate(): Date | undefined {
  const seconds = process.env.SOURCE_DATE_EPOCH;
  if (!seconds) return undefined;
  if (!/^\d{1,11}$/.test(seconds)) throw new UsageError(`SOURCE_DATE_EPOCH must be whole seconds, not "${seconds}"`);
  return new Date(Number(seconds) * 1000);
}

/** Runs a command, which returns whether it succeeded, and turns what it throws into a message and an exit code. */
export async function runCommand(
  name: string,
  usageExitCode: number,
  command: (args: string[]) => Promise<boolean>,
): Promise<void> {
  try {
    process.exitCode = (await command(process.argv.slice(2))) ? 0 : 1;
  } catch (error) {
    const isUsage =
      error instanceof UsageError || (error instanceof FormatError && error.diagnostic.code === "invalid-option");
    process.exitCode = isUsage ? usageExitCode : 1;
    if (error instanceof FormatError) {
      await printDiagnostics({ name, reread: () => [] }, [error.diagnostic], "normal");
    } else if (error instanceof UsageError) {
      process.stderr.write(`${name}: ${printable(error.message)}\nTry "${name} --help".\n`);
    } else {
      const detail = error instanceof Error ? error.stack : error;
      process.stderr.write(`${name}: internal error; please report it with the document.\n${detail}\n`);
    }
  }
}

const SYSTEM_CATALOG = "/etc/xml/catalog";

/** As for xsltproc: those that XML_CATALOG_FILES lists, or if it is not set the system's. */
export function environmentCatalogs(): string[] {
  const listed = process.env.XML_CATALOG_FILES;
  if (listed !== undefined) return listed.split(/\s+/).filter((location) => location !== "");
  return existsSync(SYSTEM_CATALOG) ? [SYSTEM_CATALOG] : [];
}
