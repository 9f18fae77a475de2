import { check, type Fault } from "./check.ts";
import { layOut } from "./format.ts";
import { printPages } from "./print.ts";
import { shrink } from "./shrink.ts";
import { type Fo, serialize } from "./source.ts";

/** A crash, or pagination that does not end, is a fault too. */
export async function faultsOf(document: Fo): Promise<Fault[]> {
  const outcome = await layOut(serialize(document)).catch((error: Error) => error);
  return outcome instanceof Error
    ? [{ constraint: "finishes", message: `${outcome.stack}` }]
    : check(document, outcome);
}

/** The smallest document that still violates the constraint, with its faults and its area tree. */
export async function explain(document: Fo, constraint: string): Promise<string> {
  const matching = async (other: Fo) => (await faultsOf(other)).filter((fault) => fault.constraint === constraint);
  const small = await shrink(document, async (other) => (await matching(other)).length > 0);
  const xml = serialize(small);
  const areas = constraint === "finishes" ? "" : printPages((await layOut(xml)).pages);
  return [...(await matching(small)).map(({ message }) => `${constraint}: ${message}`), xml, areas].join("\n");
}
