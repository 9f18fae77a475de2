export { type Diagnostic, FormatError } from "../base/diagnostics.ts";
export type {
  FormatOptions,
  Formatter,
  FormatterOptions,
  FormatToOptions,
  Progress,
  Result,
  Summary,
} from "../formatter/interface.ts";
export { createFormatter } from "./create.ts";
