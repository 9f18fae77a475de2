export { type Diagnostic, FormatError } from "../base/diagnostics.ts";
export type {
  FormatOptions,
  FormatToOptions,
  Formatter,
  FormatterOptions,
  Progress,
  Result,
  Source,
  Summary,
} from "../formatter/interface.ts";
export { createFormatter } from "./create.ts";
