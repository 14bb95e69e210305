import { Session } from "node:inspector";
import { SECOND } from "../durations";
import { returnPages } from "./return-pages";

const LOOK_EVERY = 20 * SECOND;
const QUIET_SHARE_OF_TIME = 0.03;
const WORTH_RELEASING_BYTES = 24 * 2 ** 20;

/** The only way to ask Node 20 for the collection that also shrinks the heap. The session opens no port. */
async function collectAllGarbage(): Promise<void> {
  const session = new Session();
  session.connect();
  await new Promise((resolve) => session.post("HeapProfiler.collectGarbage", () => setImmediate(resolve)));
  session.disconnect();
}

/** Of all threads, since the embedded engine works beside the event loop. */
function busyMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * Left alone, a process keeps the memory that it took during a busy moment. Giving it back stops the process for a
 * fraction of a second, so that is done only when the process is quiet and has grown.
 */
export function releaseMemoryWhenQuiet(): void {
  let busyBefore = busyMilliseconds();
  let sizeAfterRelease = 0;
  setInterval(async () => {
    const isQuiet = busyMilliseconds() - busyBefore < QUIET_SHARE_OF_TIME * LOOK_EVERY;
    const hasGrown = process.memoryUsage.rss() > sizeAfterRelease + WORTH_RELEASING_BYTES;
    if (isQuiet && hasGrown) {
      await collectAllGarbage();
      await returnPages();
      sizeAfterRelease = process.memoryUsage.rss();
    }
    busyBefore = busyMilliseconds();
  }, LOOK_EVERY).unref();
}
