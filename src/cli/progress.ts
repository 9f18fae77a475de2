const QUIET_MS = 400;
const REDRAW_MS = 100;
const BAR_CELLS = 20;
const CLEAR_LINE = "\r\x1b[K";

export const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** One line on a terminal, which appears only once the work has proved long. */
export class ProgressLine {
  private due = Date.now() + QUIET_MS;
  private shown = false;

  constructor(private readonly terminal: { write(text: string): unknown; columns?: number } | null) {}

  /** `fraction` is NaN or infinite when the total is unknown. */
  update(text: string, fraction: number): void {
    if (!this.terminal || Date.now() < this.due) return;
    this.due = Date.now() + REDRAW_MS;
    this.shown = true;
    const done = Math.min(fraction, 1);
    const cells = "#".repeat(Math.round(done * BAR_CELLS) || 0).padEnd(BAR_CELLS, "-");
    const bar = Number.isFinite(fraction) ? `[${cells}] ${Math.floor(done * 100)}% ` : "";
    this.terminal.write(CLEAR_LINE + (bar + text).slice(0, (this.terminal.columns || 80) - 1));
  }

  clear(): void {
    if (this.shown) this.terminal?.write(CLEAR_LINE);
    this.shown = false;
  }
}
