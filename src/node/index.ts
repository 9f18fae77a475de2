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
  SvgPage,
} from "../formatter/interface.ts";
export type { InspectedArea } from "../render/inspect/interface.ts";
export { createFormatter } from "./create.ts";
