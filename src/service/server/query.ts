import { fatal } from "../../base/diagnostics.ts";
import type { PoolFormatOptions } from "../pool/interface.ts";

const invalid = (message: string, hint?: string) => fatal("request-invalid", message, null, hint);

/** The options that a request's query asks for. */
export function readQuery(url: string, _stylesheets: Readonly<Record<string, string>>): PoolFormatOptions {
  const query = new URLSearchParams(url.split(/\?(.*)/s)[1]);
  const unknown = [...query.keys()].find((name) => !["date"].includes(name));
  if (unknown !== undefined) throw invalid(`there is no parameter "${unknown}"`, "See /openapi.json.");
  const text = query.get("date");
  if (text !== null && !(/^\d{4}-\d\d-\d\d/.test(text) && Number.isFinite(Date.parse(text)))) {
    throw invalid(`"${text}" is not a date such as 2025-01-31T12:00:00Z`);
  }
  return { date: text === null ? undefined : new Date(text) };
}
