import type { NodeWritable } from "../formatter/interface.ts";
import { AtomicFile, unwritable } from "../node/atomic-file.ts";

/** "-" is standard output, which is never closed. */
export function openOutput(path: string): NodeWritable {
  if (path !== "-") return new AtomicFile(path);
  // A failed write reaches its callback; the event would only say it again.
  process.stdout.on("error", () => {});
  return {
    write: (bytes, done) => process.stdout.write(bytes, (error) => done(error && unwritable("<stdout>", error))),
    end: (done) => done(),
    on() {},
    off() {},
  };
}
