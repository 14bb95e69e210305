import { EventEmitter, once } from "node:events";
import pg from "pg";
import { storeUrl } from "../config/settings";
import { startLoop } from "../process/loop";
import { perProcess } from "../process/per-process";

interface ChangeEvents {
  change: [table: string, organizationId: string];
  /** The connection is new, so changes may have been missed. */
  reconnect: [];
}

function openFeed(): { events: EventEmitter<ChangeEvents>; close(): Promise<void> } {
  const events = new EventEmitter<ChangeEvents>().setMaxListeners(0);
  const closing = new AbortController();

  const loop = startLoop("listening for changes", 250, async () => {
    const client = new pg.Client({ connectionString: storeUrl("DATABASE_URL"), keepAlive: true });
    client.on("error", () => {});
    client.on("notification", ({ payload = "" }) => {
      const [table = "", organizationId = ""] = payload.split(" ");
      events.emit("change", table, organizationId);
    });
    try {
      await client.connect();
      await client.query("LISTEN gatehouse_changes");
      events.emit("reconnect");
      await once(client, "end", { signal: closing.signal }).catch(() => {});
    } finally {
      await client.end();
    }
    return false;
  });

  return {
    events,
    close(): Promise<void> {
      closing.abort();
      return loop.stop();
    },
  };
}

const feed = perProcess("change feed", openFeed, ({ close }) => close());

/** Committed changes to the tables that a migration passed to `announce_changes_of`. */
export function changeFeed(): EventEmitter<ChangeEvents> {
  return feed().events;
}
