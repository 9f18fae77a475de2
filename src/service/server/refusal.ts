import { STATUS_CODES } from "node:http";
import type { Socket } from "node:net";
import type { FastifyError, FastifyReply } from "fastify";
import { type Diagnostic, FormatError, fatal } from "../../base/diagnostics.ts";

/** Any other code is a fault in the document: 422. */
const STATUSES: Readonly<Record<string, number>> = {
  "request-invalid": 400,
  "request-unauthorized": 401,
  "request-no-route": 404,
  "request-timeout": 408,
  "request-too-large": 413,
  "request-media-type": 415,
  "internal-error": 500,
  "xslt-invalid": 500,
  "worker-lost": 500,
  "server-busy": 503,
};

function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof FormatError) return error.diagnostic;
  const { statusCode = 500, message } = error as FastifyError;
  if (statusCode === 413) {
    return fatal("request-too-large", "the body is larger than the server's limit", null).diagnostic;
  }
  if (statusCode === 415) {
    const hint = "Send the header Content-Type: application/xml.";
    return fatal("request-media-type", "the body is not declared to be XML", null, hint).diagnostic;
  }
  if (statusCode < 500) return fatal("request-invalid", message, null).diagnostic;
  return fatal("internal-error", "the server could not answer", null).diagnostic;
}

const lastName = (url: string): string => url.slice(url.lastIndexOf("/") + 1);

/** A client is told the names of the server's files, and not where they are. */
export function forClient(diagnostic: Diagnostic): Diagnostic {
  const { file, node } = diagnostic;
  return {
    ...diagnostic,
    ...(file && { file: lastName(file) }),
    ...(node?.file && { node: { ...node, file: lastName(node.file) } }),
  };
}

/** Every failure is answered in the one form, `{ diagnostics }`. */
export function refuse(reply: FastifyReply, error: unknown): void {
  const diagnostic = diagnosticOf(error);
  const status = STATUSES[diagnostic.code] ?? 422;
  if (status === 503) reply.header("retry-after", "1");
  if (status === 401) reply.header("www-authenticate", "Bearer");
  reply.code(status).send({ diagnostics: [forClient(diagnostic)] });
}

/** For what never becomes a whole request. */
export function refuseConnection({ code }: { code: string }, socket: Socket): void {
  const { diagnostic } =
    code === "ERR_HTTP_REQUEST_TIMEOUT"
      ? fatal("request-timeout", "the request did not arrive within the time limit", null)
      : fatal("request-invalid", "the request is not valid HTTP", null);
  const [status, body] = [STATUSES[diagnostic.code], JSON.stringify({ diagnostics: [diagnostic] })];
  const headers = `Content-Type: application/json\r\nContent-Length: ${body.length}\r\nConnection: close`;
  if (socket.writable) socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${body}`);
  socket.destroy();
}
