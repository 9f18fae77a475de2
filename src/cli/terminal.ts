import { fstatSync } from "node:fs";

/** The cheap test comes first, since making the stream loads Node's networking code. */
export function isTerminal(name: "stdout" | "stderr"): boolean {
  return fstatSync(name === "stdout" ? 1 : 2).isCharacterDevice() && process[name].isTTY === true;
}

const ignore = (): void => {};

/** A failed write then reaches its callback, or nobody: a reader such as `head` may leave at any time. */
export function outliveReader(stream: NodeJS.WriteStream): void {
  // A thread's output is piped here, and the listener of a pipe throws the error again.
  if (!stream.listeners("error").includes(ignore)) stream.on("error", ignore);
}

export function print(output: string | Uint8Array, written?: (error?: Error | null) => void): boolean {
  outliveReader(process.stdout);
  return process.stdout.write(output, written);
}

/** Whether standard error is a terminal that can redraw a line. */
export const isInteractive = (): boolean => isTerminal("stderr") && process.env.TERM !== "dumb";

export function hasColor(): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : !NO_COLOR && isInteractive();
}

/** Documents and file names are not trusted to keep escape sequences and direction overrides off the terminal. */
export const printable = (text: string): string =>
  text.replaceAll("\t", " ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
