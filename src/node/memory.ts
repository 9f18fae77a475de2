import { readFileSync } from "node:fs";

/** The process's largest resident set so far. On Linux, `maxRSS` is never less than that of the process that started it. */
export function peakMegabytes(): number {
  const status = process.platform === "linux" ? readStatus() : "";
  return Number(/^VmHWM:\s*(\d+) kB/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
}

function readStatus(): string {
  try {
    return readFileSync("/proc/self/status", "latin1");
  } catch {
    return "";
  }
}
