import { DAY, MINUTE } from "@/lib/platform/durations";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import type { Shield } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { isSuccess } from "../detect/classify";
import { detached } from "../detect/detached";
import type { LogWatcher } from "../detect/log-reader";
import { isStaticFile } from "../detect/probes";
import type { Sender } from "../detect/sender";
import { withoutQuery } from "../logs/fields";
import type { LoggedRequest } from "../logs/logged-request";
import { lockShield } from "../shield-of";
import type { AgentReader } from "../traffic/agents";
import { type CountedLine, checksumOf, keepUncounted, OLDEST_COUNTED } from "../traffic/counted-lines";
import { dayOf } from "../traffic/days";
import type { Crawler } from "./known-crawlers";
import { type Allowance, type Authenticity, authenticityOf } from "./verify-crawler";

const PATHS_PER_DAY = 2000;
const LOOK_UPS_PER_LOG = 200;

interface Read extends CountedLine {
  crawler: Crawler;
  sender: Sender;
  /** Only of a page that was served. */
  path?: string;
  authenticity?: Authenticity;
}

interface Count {
  day: string;
  crawler: string;
  path: string;
  requests: number;
  verified: number;
  impostors: number;
}

function countsOf(reads: Read[]): Count[] {
  const counts = new Map<string, Count>();
  function add({ time, crawler, authenticity }: Read, path: string): void {
    const key = `${Math.floor(time / DAY)} ${crawler.name} ${path}`;
    const count = counts.get(key) ?? {
      day: dayOf(time),
      crawler: crawler.name,
      path,
      requests: 0,
      verified: 0,
      impostors: 0,
    };
    counts.set(key, count);
    count.requests++;
    if (authenticity === "verified") count.verified++;
    if (authenticity === "impostor") count.impostors++;
  }
  for (const read of reads) {
    add(read, "");
    if (read.path && read.authenticity !== "impostor") add(read, read.path);
  }
  return [...counts.values()];
}

/** Totals are always kept. A new path is kept while its day has room, the most read first. */
async function withinLimit(db: Transaction, { siteId }: Shield, counts: Count[]): Promise<Count[]> {
  const days = [...new Set(counts.map(({ day }) => day))];
  const stored = await db.$queryRaw<{ day: string; keys: string[] }[]>`
    SELECT day::text, array_agg(crawler || ' ' || path) AS keys FROM "CrawlerCount"
    WHERE "siteId" = ${siteId}::uuid AND day = ANY(${days}::date[]) GROUP BY day`;
  const keysByDay = new Map(days.map((day) => [day, new Set(stored.find((row) => row.day === day)?.keys)]));
  const kept: Count[] = [];
  for (const count of counts.sort((a, b) => b.requests - a.requests)) {
    const keys = keysByDay.get(count.day);
    const key = `${count.crawler} ${count.path}`;
    if (keys && keys.size < PATHS_PER_DAY) keys.add(key);
    if (count.path === "" || keys?.has(key)) kept.push(count);
  }
  return kept;
}

async function addCounts(db: Transaction, shield: Shield, all: Count[]): Promise<void> {
  const { organizationId, siteId } = shield;
  const counts = await withinLimit(db, shield, all);
  await db.$executeRaw`
    INSERT INTO "CrawlerCount" AS old ("organizationId", "siteId", day, crawler, path, requests, verified, impostors)
    SELECT ${organizationId}::uuid, ${siteId}::uuid, day, crawler, path, requests, verified, impostors
    FROM json_to_recordset(${JSON.stringify(counts)}::json)
      AS given (day date, crawler text, path text, requests int, verified int, impostors int)
    ON CONFLICT ("siteId", day, crawler, path) DO UPDATE SET requests = old.requests + excluded.requests,
      verified = old.verified + excluded.verified, impostors = old.impostors + excluded.impostors`;
}

/** Adds a log's crawlers to the daily totals. Their addresses are checked, and not kept. */
export class CrawlerCounter implements LogWatcher {
  private reads: Read[] = [];
  private readonly allowance: Allowance = { lookUps: LOOK_UPS_PER_LOG };
  private readonly startedAt: number = Date.now();

  constructor(private readonly agentOf: AgentReader) {}

  /** How many lines have not been saved yet. */
  get waiting(): number {
    return this.reads.length;
  }

  see({ userAgent, time, target, status }: LoggedRequest, sender: Sender, line: string): void {
    const crawler = userAgent && this.agentOf(userAgent).crawler;
    if (!crawler || time < this.startedAt - OLDEST_COUNTED || time > Date.now() + 10 * MINUTE) return;
    const path = withoutQuery(target);
    const isPage = isSuccess(status) && path.startsWith("/") && !isStaticFile(path);
    this.reads.push({
      time,
      checksum: checksumOf(line),
      crawler,
      sender,
      path: isPage ? detached(path, 300) : undefined,
    });
  }

  async save(transact: Transact, shield: Shield): Promise<void> {
    const reads = this.reads;
    this.reads = [];
    if (reads.length === 0) return;
    await this.verify(reads);
    await transact(async ({ db }) => {
      await lockShield(db, shield);
      await addCounts(db, shield, countsOf(await keepUncounted(db, shield, reads)));
    });
  }

  /** Once for each address and claim, and before the transaction, since it may wait for DNS. */
  private async verify(reads: Read[]): Promise<void> {
    const claims = new Map<string, { first: Read; all: Read[] }>();
    for (const read of reads.filter(({ sender }) => !sender.isProxy)) {
      const key = `${read.sender.subscriber} ${read.crawler.name}`;
      const claim = claims.get(key) ?? { first: read, all: [] };
      claims.set(key, claim);
      claim.all.push(read);
    }
    await Promise.all(
      [...claims.values()].map(async ({ first, all }) => {
        const authenticity = await authenticityOf(first.sender.client, first.crawler.name, this.allowance);
        for (const read of all) read.authenticity = authenticity;
      }),
    );
  }
}
