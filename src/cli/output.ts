import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  unlinkSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { Writable } from "node:stream";
import { fatal } from "../base/diagnostics.ts";
import { reason, statOrNull } from "../node/files.ts";

const COPY_BYTES = 256 * 1024;

function writeAll(file: number, bytes: Uint8Array): void {
  for (let offset = 0; offset < bytes.length; ) offset += writeSync(file, bytes, offset);
}

function copyAll(from: number, to: number): void {
  const buffer = new Uint8Array(COPY_BYTES);
  for (let position = 0, length = 1; length > 0; position += length) {
    length = readSync(from, buffer, 0, COPY_BYTES, position);
    writeAll(to, buffer.subarray(0, length));
  }
}

const temporaryBeside = (path: string) =>
  join(dirname(path), `.platen-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);

function replaceWith(spool: number, path: string, mode: number | undefined): void {
  const temporary = temporaryBeside(path);
  try {
    const file = openSync(temporary, "wx");
    try {
      if (mode !== undefined) fchmodSync(file, mode & 0o777);
      copyAll(spool, file);
    } finally {
      closeSync(file);
    }
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/**
 * The bytes gather in a file that has no name, so however the process ends it leaves nothing behind, and it needs no
 * signal handlers, which would keep Ctrl-C waiting for the page in hand. Devices and pipes are written directly.
 */
function openFile(named: string): { file: number; commit(): void } {
  const stats = statOrNull(named);
  if (stats && !stats.isFile()) return { file: openSync(named, "w"), commit() {} };
  if (stats) accessSync(named, constants.W_OK);
  const path = stats ? realpathSync.native(named) : named;
  const spool = temporaryBeside(path);
  const file = openSync(spool, "wx+", 0o600);
  unlinkSync(spool);
  return { file, commit: () => replaceWith(file, path, stats?.mode) };
}

export const unwritable = (path: string, error: unknown) =>
  fatal("output-unwritable", `cannot write "${path}": ${reason(error)}`, null);

/** A file that appears whole when the writable ends, and not at all if it is destroyed. */
export function atomicFile(path: string): Writable {
  function attempt(operation: () => void, done: (error?: Error) => void): void {
    try {
      operation();
    } catch (error) {
      done(unwritable(path, error));
      return;
    }
    done();
  }
  try {
    const { file, commit } = openFile(path);
    return new Writable({
      write: (bytes, _, done) => attempt(() => writeAll(file, bytes), done),
      final: (done) => attempt(commit, done),
      destroy: (error, done) =>
        attempt(
          () => closeSync(file),
          (failure) => done(error ?? failure ?? null),
        ),
    });
  } catch (error) {
    throw unwritable(path, error);
  }
}

/** "-" is standard output, which is never closed. */
export function openOutput(path: string): Writable {
  if (path !== "-") return atomicFile(path);
  // A failed write reaches its callback; the event would only say it again.
  process.stdout.on("error", () => {});
  return new Writable({
    write: (bytes, _, done) => process.stdout.write(bytes, (error) => done(error && unwritable("<stdout>", error))),
  });
}
