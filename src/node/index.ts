export { FormatError } from "../base/diagnostics.ts";
