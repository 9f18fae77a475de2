import { Outbox } from "./sink.ts";

const TIMEOUT_MS = 30_000;
const MOST_BYTES = 256 * 2 ** 20;

/** The body at a URL, within a time and a size limit. */
export async function download(
  url: string | URL,
  signal?: AbortSignal,
  redirect: "follow" | "error" = "follow",
): Promise<Uint8Array<ArrayBuffer>> {
  const timeout = AbortSignal.timeout(TIMEOUT_MS);
  const request = { redirect, signal: signal ? AbortSignal.any([signal, timeout]) : timeout };
  const response = await fetch(url, request).catch((error: Error) => {
    throw error.cause instanceof Error ? error.cause : error;
  });
  const reader = response.body?.getReader();
  try {
    if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
    const body = new Outbox();
    for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
      body.write(piece.value);
      if (body.length > MOST_BYTES) throw new Error(`it is larger than ${MOST_BYTES / 2 ** 20} MB`);
    }
    return body.take();
  } finally {
    reader?.cancel().catch(() => {});
  }
}
