import { runChildProcess } from "@/lib/platform/run-child-process";
import { startWorker } from "./start-worker";

await runChildProcess("worker", () => startWorker());
