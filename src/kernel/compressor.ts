import { Deflate } from "../../assembly/records/deflate.ts";
import { concatenate } from "../base/bytes.ts";
import type { Kernel } from "./kernel.ts";

interface Functions {
  deflateInput(): number;
  deflateOutput(): number;
  deflateBlock(size: number, isFirst: boolean, isLast: boolean): number;
}

/** Makes zlib streams, as in PDF and PNG. */
export class Compressor {
  private readonly functions: Functions;
  private readonly input: number;
  private readonly output: number;

  constructor(private readonly kernel: Kernel) {
    this.functions = kernel.functions<Functions>();
    this.input = this.functions.deflateInput();
    this.output = this.functions.deflateOutput();
  }

  deflate(bytes: Uint8Array): Uint8Array {
    const blocks: Uint8Array[] = [];
    for (let at = 0; at === 0 || at < bytes.length; at += Deflate.BlockBytes) {
      const end = at + Deflate.BlockBytes;
      blocks.push(this.block(bytes.subarray(at, end), at === 0, end >= bytes.length).slice());
    }
    return concatenate(blocks);
  }

  /** The same, but good only until the kernel is next called. */
  deflateBriefly(bytes: Uint8Array): Uint8Array {
    return bytes.length > Deflate.BlockBytes ? this.deflate(bytes) : this.block(bytes, true, true);
  }

  private block(bytes: Uint8Array, isFirst: boolean, isLast: boolean): Uint8Array {
    const { u8 } = this.kernel;
    u8.set(bytes, this.input);
    return u8.subarray(this.output, this.output + this.functions.deflateBlock(bytes.length, isFirst, isLast));
  }
}
