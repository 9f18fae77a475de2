import type { NodeWritable } from "../formatter/interface.ts";
import { AtomicFile, unwritable } from "../node/atomic-file.ts";
import { print } from "./terminal.ts";

/** "-" is standard output, which is never closed. */
export function openOutput(path: string): NodeWritable {
  if (path !== "-") return new AtomicFile(path);
  return {
    write: (bytes, done) => print(bytes, (error) => done(error && unwritable("<stdout>", error))),
    end: (done) => done(),
    on() {},
    off() {},
  };
}
