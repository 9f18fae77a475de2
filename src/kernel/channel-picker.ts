import { Channels } from "../../assembly/records/channels.ts";
import type { Kernel } from "./kernel.ts";

interface Functions {
  channelsInput(): number;
  channelsOutput(): number;
  pickChannels(size: number, pixelBytes: number, first: number, count: number): void;
}

/** Some of each pixel's bytes: `count` from `first` on. A pixel has 2, 4 or 8. */
export interface ChannelChoice {
  readonly pixelBytes: number;
  readonly first: number;
  readonly count: number;
}

export class ChannelPicker {
  private readonly functions: Functions;

  constructor(private readonly kernel: Kernel) {
    this.functions = kernel.functions<Functions>();
  }

  /** Writes the chosen bytes of `pixels` to `target`, from `offset` on. */
  pick(pixels: Uint8Array, { pixelBytes, first, count }: ChannelChoice, target: Uint8Array, offset: number): void {
    const { functions } = this;
    const { u8 } = this.kernel;
    const output = functions.channelsOutput();
    for (let at = 0; at < pixels.length; at += Channels.PieceBytes) {
      const piece = pixels.subarray(at, at + Channels.PieceBytes);
      u8.set(piece, functions.channelsInput());
      functions.pickChannels(piece.length, pixelBytes, first, count);
      target.set(u8.subarray(output, output + (piece.length / pixelBytes) * count), offset + (at / pixelBytes) * count);
    }
  }
}
