import { Deflate } from "../../assembly/records/deflate.ts";
import type { Kernel } from "./kernel.ts";

interface Functions {
  deflateInput(): number;
  deflateOutput(): number;
  deflate(size: number): number;
}

export class Compressor {
  private readonly functions: Functions;

  constructor(private readonly kernel: Kernel) {
    this.functions = kernel.functions<Functions>();
  }

  /** A zlib stream that is good until the kernel is next called, or null if there are too many bytes for it. */
  deflate(bytes: Uint8Array): Uint8Array | null {
    if (bytes.length > Deflate.MostInput) return null;
    const { functions } = this;
    const { u8 } = this.kernel;
    u8.set(bytes, functions.deflateInput());
    const start = functions.deflateOutput();
    return u8.subarray(start, start + functions.deflate(bytes.length));
  }
}
