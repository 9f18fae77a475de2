import { Pending } from "../../base/pending.ts";

/** How long a transformation keeps the thread if no page is finished. */
const TURN_MS = 50;
const TICKS_A_LOOK = 64;

/** Interrupts a transformation, so that timers, I/O and other documents get a turn and a signal is seen. */
export class Clock {
  private spent = 0;
  private began = 0;
  private ticks = 0;
  /** An interrupted function starts again, so it gets twice as long each time. Only a signal makes that worthwhile. */
  private patience: number;

  constructor(
    private readonly pause: () => Promise<void>,
    hasSignal: boolean,
  ) {
    this.patience = hasSignal ? 2 * TURN_MS : Infinity;
  }

  begin(): void {
    if (this.spent > TURN_MS) this.interrupt();
    this.began = Date.now();
  }

  end(): void {
    this.spent += Math.abs(Date.now() - this.began);
  }

  /** The caller is about to give the turn away itself. */
  reset(): void {
    this.spent = 0;
  }

  /** From within an expression. */
  tick(): void {
    if (++this.ticks % TICKS_A_LOOK !== 0 || Math.abs(Date.now() - this.began) < this.patience) return;
    this.patience *= 2;
    this.interrupt();
  }

  private interrupt(): never {
    this.spent = 0;
    throw new Pending(this.pause());
  }
}
