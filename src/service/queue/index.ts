export type {
  FailedJob,
  JobQueue,
  QueueJob,
  QueueOptions,
  QueueWorker,
  WorkerEvent,
  WorkerOptions,
} from "./interface.ts";
export { openQueue } from "./producer.ts";
export { startWorker } from "./worker.ts";
