import { fatal } from "../../base/diagnostics.ts";
import { parseDate } from "../../node/date.ts";
import type { PoolFormatOptions } from "../pool/interface.ts";
import { installedStylesheet } from "../stylesheets.ts";

const invalid = (message: string, hint?: string) => fatal("request-invalid", message, null, hint);

function dateOf(text: string | null): Date | undefined {
  if (text === null) return undefined;
  const date = parseDate(text);
  if (date) return date;
  throw invalid(`"${text}" is not a date such as 2025-01-31T12:00:00Z`);
}

function parameterOf(text: string): [name: string, value: string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw invalid(`"param" takes NAME=VALUE, not "${text}"`);
  return [name, value];
}

/** The options that a request's query asks for. */
export function readQuery(url: string, stylesheets: Readonly<Record<string, string>>): PoolFormatOptions {
  const query = new URLSearchParams(url.split(/\?(.*)/s)[1]);
  const unknown = [...query.keys()].find((name) => !["date", "stylesheet", "param"].includes(name));
  if (unknown !== undefined) throw invalid(`there is no parameter "${unknown}"`, "See /openapi.json.");
  const [date, name] = [dateOf(query.get("date")), query.get("stylesheet")];
  if (name === null) {
    if (query.has("param")) throw invalid('"param" needs "stylesheet"');
    return { date };
  }
  return {
    date,
    stylesheet: installedStylesheet("request-invalid", name, stylesheets),
    parameters: Object.fromEntries(query.getAll("param").map(parameterOf)),
  };
}
