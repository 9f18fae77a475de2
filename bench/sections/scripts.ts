import { importPlaten, table, time } from "../measure.ts";
import { prose, SCRIPTS } from "../scripts.ts";

/** Null without the Noto fonts. */
export async function scripts(): Promise<string | null> {
  const { createFormatter } = await importPlaten();
  const rows: (string | number)[][] = [];
  for (const [name, script] of Object.entries(SCRIPTS)) {
    const { source, length } = prose(script);
    const warm = await createFormatter();
    const { pageCount, diagnostics } = await warm.format(source);
    if (diagnostics.some(({ code }) => code === "font-not-found")) return null;
    const rounds = [async () => (await createFormatter()).format(source), () => warm.format(source)];
    const times: number[] = [];
    for (const round of rounds) times.push((1e6 * (await time(round, 2))) / length);
    rows.push([name, pageCount, ...times]);
  }
  return table(["Script", "Pages", "New formatter, ns a character", "Warm"], rows);
}
