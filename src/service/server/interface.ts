import type { PoolOptions } from "../pool/interface.ts";

export interface RequestEvent {
  readonly event: "request";
  readonly method: string;
  /** Without its query, which may hold a document's data. */
  readonly path: string;
  readonly status: number;
  readonly milliseconds: number;
}

/** Documents may read only below `allowedRoots`, and their references are relative to the first of these. */
export interface ServerOptions extends PoolOptions {
  /** Default: "127.0.0.1". */
  readonly host?: string;
  /** 0 takes any free port. Default: 8080. */
  readonly port?: number;
  /** Every route but /health then needs the header "Authorization: Bearer TOKEN". */
  readonly token?: string;
  /** Megabytes. Default: 16. */
  readonly bodyLimit?: number;
  /** How many requests may wait for a thread before the answer is 503. Default: 16 for each thread. */
  readonly queueLimit?: number;
  /** Seconds for a request to arrive, and as many again to format it. Default: 30. */
  readonly timeLimit?: number;
  /** The XSLT files that requests may name. */
  readonly stylesheets?: Readonly<Record<string, string>>;
  readonly onEvent?: (event: RequestEvent) => void;
}

export interface Server {
  /** Such as "http://127.0.0.1:8080". */
  readonly url: string;
  /** Takes no more requests, and answers those in hand. */
  close(): Promise<void>;
}
