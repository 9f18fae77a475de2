// V8's flags, as a command sets them for itself.
import type * as V8 from "node:v8";

/** Node 20's. Later versions have other flags, and a middle tier that makes this needless. */
const TUNED_V8 = "11.3.";
/** How many bytes of bytecode a function runs between two thoughts of optimising it. */
const USUAL_BUDGET = 67_584;
const PATIENT_BUDGET = 6 * USUAL_BUDGET;
/** A run that ends before the first is spared loading node:v8. One that outlasts the second repays optimising. */
const PATIENT_FROM_MS = 50;
const PATIENT_UNTIL_MS = 400;

export class Tuning {
  private budget = USUAL_BUDGET;

  constructor(private readonly require: NodeJS.Require) {}

  /**
   * For a process that formats one document. On one of fifty pages, the optimising compiler would use as much time as
   * formatting does, and most of its code would come too late.
   */
  expectShortRun(): void {
    if (!process.versions.v8.startsWith(TUNED_V8)) return;
    setTimeout(() => this.setBudget(PATIENT_BUDGET), PATIENT_FROM_MS).unref();
    setTimeout(() => this.setBudget(USUAL_BUDGET), PATIENT_UNTIL_MS).unref();
  }

  /** V8 takes a code cache only under the flags that it was made with. */
  withUsualFlags<T>(work: () => T): T {
    const { budget } = this;
    this.setBudget(USUAL_BUDGET);
    try {
      return work();
    } finally {
      this.setBudget(budget);
    }
  }

  /** What `compile` compiles has no function left for its first call. */
  eagerly<T>(compile: () => T): T {
    this.setFlag("--no-lazy");
    try {
      return compile();
    } finally {
      this.setFlag("--lazy");
    }
  }

  private setBudget(budget: number): void {
    if (budget !== this.budget) this.setFlag(`--interrupt-budget=${budget}`);
    this.budget = budget;
  }

  private setFlag(flag: string): void {
    (this.require("node:v8") as typeof V8).setFlagsFromString(flag);
  }
}
