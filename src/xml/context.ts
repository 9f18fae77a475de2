import type { Diagnostics } from "../base/diagnostics.ts";
import type { Limits } from "../base/settings.ts";
import type { Budget } from "./budget.ts";
import type { Dtd } from "./dtd/dtd.ts";
import type { Files } from "./files.ts";

/** What a document shares with the files that it refers to. */
export interface ReadContext {
  readonly limits: Limits;
  readonly diagnostics: Diagnostics;
  /** Null if nothing but the document may be read. */
  readonly files: Files | null;
  readonly budget: Budget;
  /** By their DOCTYPE and folder: the chapters of a book mostly have the same. */
  readonly dtds: Map<string, Dtd>;
}
