import type { Permission } from "../../render/pdf/options.ts";

/** FOP's names for withholding each permission: a flag on its command line, and an element in its configuration. */
export const FOP_DENIALS: ReadonlyMap<string, Permission> = new Map([
  ["noprint", "print"],
  ["nocopy", "copy"],
  ["noedit", "edit"],
  ["noannotations", "annotate"],
  ["nofillinforms", "fill-forms"],
  ["noaccesscontent", "accessibility"],
  ["noassembledoc", "assemble"],
  ["noprinthq", "print-high-quality"],
]);
