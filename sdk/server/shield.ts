import { addressValue, contains, parseRange, type Range } from "./address-ranges";
import { type BatchOptions, createBatcher, warn } from "./batcher";
import { type ConnectionOptions, connect, sitePath } from "./connection";
import { hopsOf, type Visit } from "./visit";

export interface ShieldOptions extends ConnectionOptions, BatchOptions {
  /** On in production only, unless given. */
  enabled?: boolean;
  feedIntervalMs?: number;
}

/** Nothing here waits for Gatehouse or throws, so a request is never slowed or refused because it is down. */
export interface Shield {
  isBanned(visit: Visit): boolean;
  /** Reports an answered request, if it failed or looks like a probe. Gatehouse decides what it means. */
  report(visit: Visit, status: number): void;
  /** Resolves when the feed has been fetched and the reports sent, for runtimes that freeze between requests. */
  settled(): Promise<unknown>;
}

export interface Feed {
  /** One that spares a customer must not be blocked. */
  bans: { address: string; expires_at: string; spares_customer?: true }[];
  trusted_proxies: string[];
}

const SUSPICIOUS =
  /\/\.(env|git|svn|aws|ssh|vscode|ht|ds_store)|\/(wp-(admin|login|content|includes|config)|xmlrpc\.php|phpmyadmin)|\.\.(\/|%2f)|etc(\/|%2f)passwd|union(\+|%20)+(all(\+|%20)+)?select/i;

export function looksLikeProbe({ url }: Visit): boolean {
  return SUSPICIOUS.test(url.slice(0, 2000));
}

export function createShield(options: ShieldOptions = {}): Shield {
  const { enabled = process.env.NODE_ENV === "production", feedIntervalMs = 20_000, onError = warn } = options;
  const connection = connect(options);
  const reports = createBatcher<object>({ attempts: 2, ...options }, async (lines) =>
    connection.call("POST", sitePath(connection, "/logs"), lines.map((line) => JSON.stringify(line)).join("\n")),
  );
  let bans: { range: Range; until: number }[] = [];
  let proxies: Range[] = [];
  let fetchedAt = 0;
  let fetching: Promise<void> | undefined;

  async function fetchFeed(): Promise<void> {
    const feed = await connection.call<Feed>("GET", sitePath(connection, "/bans/feed"));
    bans = feed.bans
      .filter((ban) => !ban.spares_customer)
      .map(({ address, expires_at }) => ({ range: parseRange(address), until: Date.parse(expires_at) }));
    proxies = feed.trusted_proxies.map(parseRange);
  }

  /** The nearest hop that is not one of the site's proxies. All to its left is the client's own claim. */
  function clientOf(visit: Visit): bigint | undefined {
    const hops = hopsOf(visit).map(addressValue);
    return hops.findLast((hop) => hop === undefined || !proxies.some((range) => contains(range, hop)));
  }

  return {
    isBanned(visit) {
      if (!enabled) return false;
      if (Date.now() - fetchedAt > feedIntervalMs) {
        fetchedAt = Date.now();
        fetching = fetchFeed().catch(onError);
      }
      const client = bans.length > 0 ? clientOf(visit) : undefined;
      return client !== undefined && bans.some(({ range, until }) => contains(range, client) && until > Date.now());
    },
    report(visit, status) {
      if (!enabled || !(status === 403 || status === 404 || looksLikeProbe(visit))) return;
      const header = (name: string): string | undefined => visit.headers.get(name)?.slice(0, 500);
      const path = visit.url.replace(/^\w+:\/\/[^/]*/, "").slice(0, 2000);
      const labels = {
        user_agent: header("user-agent"),
        referer: header("referer"),
        fetch_site: header("sec-fetch-site"),
        fetch_dest: header("sec-fetch-dest"),
      };
      reports
        .add({ time: Date.now(), address: hopsOf(visit).join(), method: visit.method, path, status, ...labels })
        .catch(onError);
    },
    settled: () => Promise.all([fetching, reports.flush()]),
  };
}
