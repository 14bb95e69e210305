import { Session } from "node:inspector";
import { performance } from "node:perf_hooks";
import { SECOND } from "../durations";

const LOOK_EVERY = 20 * SECOND;
const QUIET_SHARE_OF_TIME = 0.03;
const WORTH_RELEASING_BYTES = 24 * 2 ** 20;

/** The only way to ask Node 20 for the collection that also shrinks the heap. The session opens no port. */
function collectAllGarbage(done: () => void): void {
  const session = new Session();
  session.connect();
  session.post("HeapProfiler.collectGarbage", () =>
    setImmediate(() => {
      session.disconnect();
      done();
    }),
  );
}

/**
 * Left alone, Node keeps the heap that it grew during a busy moment. Giving it back stops the process for a fraction of a
 * second, so that is done only when the process is quiet and has grown.
 */
export function releaseMemoryWhenQuiet(): void {
  let lastLook = performance.eventLoopUtilization();
  let sizeAfterRelease = 0;
  setInterval(() => {
    const isQuiet = performance.eventLoopUtilization(lastLook).utilization < QUIET_SHARE_OF_TIME;
    lastLook = performance.eventLoopUtilization();
    const hasGrown = process.memoryUsage().heapTotal > sizeAfterRelease + WORTH_RELEASING_BYTES;
    if (!isQuiet || !hasGrown) return;
    collectAllGarbage(() => {
      sizeAfterRelease = process.memoryUsage().heapTotal;
    });
  }, LOOK_EVERY).unref();
}
