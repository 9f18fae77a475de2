// The entry point of the script that launch.ts runs.
import { platen } from "./platen.ts";

export { hasFormatted } from "./job.ts";

export function run(_name: string): Promise<void> {
  return platen();
}
