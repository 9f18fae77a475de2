import type { Kernel } from "./kernel.ts";

/** The address of the hyphenation table for a pattern file. */
export function addPatterns(kernel: Kernel, file: Uint8Array): number {
  const address = kernel.allocate(file.length);
  kernel.u8.set(file, address);
  const table = kernel.functions<{ compilePatterns(file: number): number }>().compilePatterns(address);
  if (table === 0) throw new RangeError("the layout kernel is out of memory");
  return table;
}
