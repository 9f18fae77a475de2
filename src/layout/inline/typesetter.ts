import type { Host } from "../../base/host.ts";
import type { Kernel } from "../../kernel/kernel.ts";

/** What a formatter keeps for setting lines. */
export class Typesetter {
  constructor(
    readonly kernel: Kernel,
    readonly host: Host,
  ) {}
}
