import type { Diagnostics } from "../base/diagnostics.ts";
import type { Resources } from "../base/host.ts";
import { whenReady } from "../base/pending.ts";
import { type Chunk, type Input, openInput } from "../xml/input.ts";
import { abortable } from "./abortable.ts";
import type { FormatOptions } from "./interface.ts";
import { invalidOption } from "./options.ts";
import type { Platform } from "./platform.ts";

/** Each piece is a copy, because a view would take its whole buffer along to another thread. */
export async function readAll(input: Input): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  for (;;) {
    const chunk = await whenReady(() => input.read());
    if (chunk === null) return chunks;
    chunks.push(typeof chunk === "string" ? chunk : new Uint8Array(chunk));
    input.settle();
  }
}

/** The FO: the input itself, or what the stylesheet makes of it. */
export async function transformed(
  input: Input,
  platform: Platform,
  options: FormatOptions,
  resources: Resources,
  diagnostics: Diagnostics,
): Promise<Input> {
  const { stylesheet, parameters = {}, baseUrl, signal } = options;
  if (stylesheet === undefined) {
    if (Object.keys(parameters).length > 0) throw invalidOption("there are parameters, but no stylesheet");
    return input;
  }
  if (!platform.transform) throw invalidOption('the option "stylesheet" needs Node');
  const source = await abortable(readAll(input), signal);
  const fo = await platform.transform({ stylesheet, parameters, source, baseUrl, resources, diagnostics, signal });
  options.onTransformed?.(fo);
  return openInput(fo);
}
