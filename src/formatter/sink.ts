import { REWIND } from "../base/rewind.ts";
import type { NodeWritable } from "./interface.ts";
import { invalidOption } from "./options.ts";

/** Bytes that a renderer has written and nobody has taken yet. */
export class Outbox {
  length = 0;
  private chunks: Uint8Array[] = [];

  readonly write = (bytes: Uint8Array): void => {
    this.chunks.push(bytes);
    this.length += bytes.length;
  };

  take(): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(this.length);
    let offset = 0;
    for (const chunk of this.chunks) {
      bytes.set(chunk, offset);
      offset += chunk.length;
    }
    this.clear();
    return bytes;
  }

  clear(): void {
    this.chunks = [];
    this.length = 0;
  }
}

/** A Node or web writable. Its errors reach the caller as they are. */
export interface Sink {
  /** Returns a promise when the writer has to wait before it writes more. */
  write(bytes: Uint8Array): Promise<void> | undefined;
  /** Resolves when the writable has taken everything. */
  finish(): Promise<void>;
  abort(reason: unknown): void;
  /** Takes back all that was written, and returns whether it could. */
  rewind(): boolean;
}

const ignore = () => {};

class NodeSink implements Sink {
  private failure: Error | null = null;
  private unwritten = 0;
  private wake = ignore;

  constructor(
    private readonly writable: NodeWritable,
    private readonly ends: boolean,
  ) {
    writable.on("error", this.fail);
    writable.on("close", this.fail);
  }

  write(bytes: Uint8Array): Promise<void> | undefined {
    if (this.failure) throw this.failure;
    this.unwritten++;
    return this.writable.write(bytes, this.written) ? undefined : this.drained();
  }

  async finish(): Promise<void> {
    await this.drained();
    if (this.ends) {
      this.unwritten++;
      this.writable.end((error) => {
        // A writable closes right after it has finished, which is no failure.
        if (!error) this.detach();
        this.written(error);
      });
      await this.drained();
    }
    this.detach();
  }

  abort(): void {
    if (this.ends) this.writable.destroy?.();
    // A writable that has failed may not have emitted its error yet, and an error without a listener ends the process.
    else if (!this.failure) this.detach();
  }

  rewind(): boolean {
    return (this.writable as { [REWIND]?: () => boolean })[REWIND]?.() ?? false;
  }

  private async drained(): Promise<void> {
    if (this.unwritten > 0 && !this.failure) await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.failure) throw this.failure;
  }

  private readonly written = (error?: Error | null): void => {
    if (error) this.fail(error);
    else if (--this.unwritten === 0) this.wake();
  };

  /** Sockets pass a boolean to their "close" listeners. */
  private readonly fail = (error?: unknown): void => {
    if (typeof error === "object" && error) this.failure ??= error as Error;
    else this.failure ??= new Error("the writable was closed before the document was complete");
    this.wake();
  };

  private detach(): void {
    this.writable.off("error", this.fail);
    this.writable.off("close", this.fail);
  }
}

class WebSink implements Sink {
  private written = Promise.resolve();

  constructor(
    private readonly writer: WritableStreamDefaultWriter<Uint8Array>,
    private readonly ends: boolean,
  ) {}

  write(bytes: Uint8Array): Promise<void> | undefined {
    this.written = this.writer.write(bytes);
    // A failure also rejects `ready` and every later write.
    this.written.catch(ignore);
    const room = this.writer.desiredSize;
    if (room !== null && room > 0) return undefined;
    return this.written;
  }

  async finish(): Promise<void> {
    await this.written;
    if (this.ends) await this.writer.close();
    this.writer.releaseLock();
  }

  rewind(): boolean {
    return false;
  }

  abort(reason: unknown): void {
    if (this.ends) this.writer.abort(reason).catch(ignore);
    this.writer.releaseLock();
  }
}

export function openSink(writable: NodeWritable | WritableStream<Uint8Array>, ends: boolean): Sink {
  if (typeof writable === "object" && writable !== null) {
    if ("getWriter" in writable) return new WebSink(writable.getWriter(), ends);
    if ("write" in writable && "on" in writable) return new NodeSink(writable, ends);
  }
  throw invalidOption("formatTo needs a Node Writable or a web WritableStream as its second argument");
}
