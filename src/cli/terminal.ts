import { isatty } from "node:tty";

/** Whether standard error is a terminal that can redraw a line. */
export const isInteractive = (): boolean => isatty(2) && process.env.TERM !== "dumb";

export function hasColor(): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : !NO_COLOR && isInteractive();
}

/** Documents and file names are not trusted to keep escape sequences and direction overrides off the terminal. */
export const printable = (text: string): string =>
  text.replaceAll("\t", " ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
