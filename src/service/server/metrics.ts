import type * as Prometheus from "prom-client";

export interface Load {
  /** Requests that are being received, waiting or being formatted. */
  admitted: number;
  readonly capacity: number;
}

export function createMetrics({ Counter, Gauge, Histogram, Registry }: typeof Prometheus, load: Readonly<Load>) {
  const registry = new Registry();
  const about = (name: string, help: string) => ({ name, help, registers: [registry] });
  function gauge(name: string, help: string, read: () => number): void {
    const metric: Prometheus.Gauge = new Gauge({ ...about(name, help), collect: () => metric.set(read()) });
  }
  gauge("platen_requests_admitted", "Requests in hand, waiting ones included.", () => load.admitted);
  gauge("platen_requests_capacity", "The most requests in hand before the answer is 503.", () => load.capacity);
  gauge("process_resident_memory_bytes", "Resident memory.", () => process.memoryUsage.rss());
  return {
    registry,
    requests: new Counter({ ...about("platen_requests_total", "Answers to POST /format."), labelNames: ["status"] }),
    pages: new Counter(about("platen_pages_total", "Pages formatted.")),
    seconds: new Histogram({
      ...about("platen_request_duration_seconds", "From a request's arrival to the end of its 200 answer."),
      buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30],
    }),
  };
}
