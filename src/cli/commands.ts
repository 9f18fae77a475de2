// The entry point of the script that launch.ts runs.
export { hasFormatted } from "./job.ts";

export async function run(name: string): Promise<void> {
  return (await (name === "platen-fop" ? import("./fop.ts") : import("./platen.ts"))).main();
}
