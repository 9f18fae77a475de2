// V8's flags, as a command sets them for itself.
import type * as V8 from "node:v8";

/** Node 20's. Later versions have other flags, and a middle tier that makes this needless. */
const TUNED_V8 = "11.3.";
/** How much bytecode a function runs between two thoughts of optimising it, and how fast the young generation grows. */
const USUAL = "--interrupt-budget=67584 --semi-space-growth-factor=2";
const PATIENT = "--interrupt-budget=400000 --semi-space-growth-factor=16";
/** A run that ends before the first is spared loading node:v8. One that outlasts the second repays optimising. */
const PATIENT_FROM_MS = 50;
const PATIENT_UNTIL_MS = 400;

export class Tuning {
  private flags = USUAL;

  constructor(private readonly require: NodeJS.Require) {}

  /**
   * For a process that formats one document. On one of fifty pages, the optimising compiler would use as much time as
   * formatting does, and most of its code would come too late.
   */
  expectShortRun(): void {
    if (!process.versions.v8.startsWith(TUNED_V8)) return;
    setTimeout(() => this.use(PATIENT), PATIENT_FROM_MS).unref();
    setTimeout(() => this.use(USUAL), PATIENT_UNTIL_MS).unref();
  }

  /** V8 takes a code cache only under the flags that it was made with. */
  withUsualFlags<T>(work: () => T): T {
    const { flags } = this;
    this.use(USUAL);
    try {
      return work();
    } finally {
      this.use(flags);
    }
  }

  /** What `compile` compiles has no function left for its first call. */
  eagerly<T>(compile: () => T): T {
    this.set("--no-lazy");
    try {
      return compile();
    } finally {
      this.set("--lazy");
    }
  }

  private use(flags: string): void {
    if (flags !== this.flags) this.set(flags);
    this.flags = flags;
  }

  private set(flags: string): void {
    (this.require("node:v8") as typeof V8).setFlagsFromString(flags);
  }
}
