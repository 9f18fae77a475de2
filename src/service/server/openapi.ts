import { version } from "../../../package.json";

const [STRING, INTEGER] = [{ type: "string" }, { type: "integer" }];
const DIAGNOSTICS = { type: "array", items: { $ref: "#/components/schemas/Diagnostic" } };

const json = (properties: object) => ({
  "application/json": { schema: { type: "object", required: Object.keys(properties), properties } },
});
const failure = (description: string) => ({ description, content: json({ diagnostics: DIAGNOSTICS }) });
const query = (name: string, description: string, schema: object) => ({ name, in: "query", description, schema });
const plain = (summary: string, type: string) => ({
  summary,
  responses: { 200: { description: summary, content: { [type]: {} } } },
});

const DIAGNOSTIC = {
  type: "object",
  required: ["code", "severity", "message"],
  properties: {
    code: STRING,
    severity: { type: "string", enum: ["warning", "error"] },
    message: STRING,
    line: INTEGER,
    column: INTEGER,
    file: STRING,
    node: { type: "object", properties: { path: STRING, line: INTEGER, file: STRING } },
    page: INTEGER,
    hint: STRING,
  },
};

const RESPONSES = {
  200: {
    description: "The PDF. With Accept: application/json, the PDF in base 64 beside its warnings.",
    headers: { "Platen-Pages": { schema: INTEGER }, "Platen-Warnings": { schema: INTEGER } },
    content: {
      "application/pdf": {},
      ...json({ pdf: { type: "string", contentEncoding: "base64" }, pageCount: INTEGER, diagnostics: DIAGNOSTICS }),
    },
  },
  400: failure("The query is wrong, or there is no body."),
  401: failure("The token is missing or wrong."),
  408: failure("The request did not arrive in time."),
  413: failure("The body is too large."),
  415: failure("The body is not declared to be XML."),
  422: failure("The document cannot be formatted, or was stopped at a limit."),
  500: failure("The server failed."),
  503: { ...failure("The queue is full, or the server is stopping."), headers: { "Retry-After": { schema: INTEGER } } },
};

export function describeApi(stylesheets: readonly string[], hasToken: boolean): object {
  const transforming = [
    query("stylesheet", "Turns the body into FO first.", { type: "string", enum: stylesheets }),
    query("param", "A stylesheet parameter, as NAME=VALUE.", { type: "array", items: STRING }),
  ];
  const format = {
    operationId: "format",
    summary: "Formats a document",
    parameters: [
      query("date", "The PDF's creation date.", { type: "string", format: "date-time" }),
      ...(stylesheets.length > 0 ? transforming : []),
    ],
    requestBody: { required: true, content: { "application/xml": {} } },
    responses: RESPONSES,
  };
  return {
    openapi: "3.1.0",
    info: { title: "platen", description: "Formats XSL-FO as PDF.", version },
    security: hasToken ? [{ token: [] }] : [],
    paths: {
      "/format": { post: format },
      "/health": { get: { ...plain("The server is up", "application/json"), security: [] } },
      "/metrics": { get: plain("Prometheus metrics", "text/plain") },
      "/openapi.json": { get: plain("This description", "application/json") },
    },
    components: { schemas: { Diagnostic: DIAGNOSTIC }, securitySchemes: { token: { type: "http", scheme: "bearer" } } },
  };
}
