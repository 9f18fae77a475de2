/** How long a caller that gave up is remembered. */
const MEMORY_MS = 10_000;
/** One who has waited this many times longer than any who gave up is not about to. */
const PATIENT = 1.5;

interface Waiter {
  readonly since: number;
  start(): void;
}

/**
 * Decides who gets the next free thread: the first to have come, until callers begin to give up. Those at the front
 * are then the likeliest to leave before they have their answer, so the last to come goes first, unless the first has
 * outwaited all who left.
 */
export class Turns {
  private readonly waiting: Waiter[] = [];
  private longestWait = 0;
  private lastDeparture = -Infinity;

  constructor(
    private free: number,
    private readonly now = () => performance.now(),
  ) {}

  /** Runs `work` in its turn, unless the signal comes first. */
  async take<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const since = this.now();
    const noteDeparture = () => this.noteDeparture(since);
    signal?.addEventListener("abort", noteDeparture);
    try {
      if (this.free > 0) this.free--;
      else await this.wait(since, signal);
      return await work().finally(() => this.pass());
    } finally {
      signal?.removeEventListener("abort", noteDeparture);
    }
  }

  private wait(since: number, signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = () => {
        this.waiting.splice(this.waiting.indexOf(waiter), 1);
        reject(signal?.reason);
      };
      const waiter: Waiter = { since, start: () => resolve(signal?.removeEventListener("abort", leave)) };
      signal?.addEventListener("abort", leave);
      this.waiting.push(waiter);
    });
  }

  private noteDeparture(since: number): void {
    const now = this.now();
    this.longestWait = Math.max(now - this.lastDeparture < MEMORY_MS ? this.longestWait : 0, now - since);
    this.lastDeparture = now;
  }

  private pass(): void {
    const { waiting } = this;
    if (waiting.length === 0) {
      this.free++;
      return;
    }
    const now = this.now();
    const isRush = now - this.lastDeparture < MEMORY_MS && now - waiting[0].since < PATIENT * this.longestWait;
    (isRush ? waiting.pop() : waiting.shift())?.start();
  }
}
