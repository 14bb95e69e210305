import { runChildProcess } from "@/lib/platform/process/run-child-process";
import { startWorker } from "./start-worker";

await runChildProcess("worker", () => startWorker());
