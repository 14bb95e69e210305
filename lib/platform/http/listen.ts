import { once } from "node:events";
import type { Server } from "node:http";
import type { Stoppable } from "../process/loop";

const GRACE_MS = 10_000;

/** Stopping lets requests under way finish, and closes connections as they fall idle. */
export async function listen(server: Server, port: number, host: string): Promise<Stoppable> {
  await once(server.listen(port, host), "listening");
  return {
    async stop(): Promise<void> {
      const closingIdle = setInterval(() => server.closeIdleConnections(), 25);
      const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await once(server.close(), "close");
      clearInterval(closingIdle);
      clearTimeout(deadline);
    },
  };
}
