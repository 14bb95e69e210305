import { findBans } from "@/lib/ban-list/cross-tenant/find-bans";
import { findTrackedSite } from "@/lib/ingest/cross-tenant/find-tracked-site";
import { locate } from "@/lib/ingest/enrich/locate";
import { percentDecode, splitUrl } from "@/lib/ingest/enrich/page-url";
import { describeAgent } from "@/lib/ingest/enrich/user-agent";
import { isInRanges } from "@/lib/platform/network/address";
import { dataCentreRanges } from "@/lib/platform/network/data-centre-ranges";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import type { Transaction } from "@/lib/platform/stores/pools";
import { UNKNOWN_COUNTRY } from "@/lib/sites/exclusions/exclusion-rules";
import { isSuccess } from "../detect/classify";
import { detached } from "../detect/detached";
import type { LogWatcher } from "../detect/log-reader";
import { isStaticFile } from "../detect/probes";
import type { Sender } from "../detect/sender";
import { withoutQuery } from "../logs/fields";
import type { LoggedRequest } from "../logs/logged-request";
import { lockShield, type SiteShield } from "../shield-of";
import type { Agent, AgentReader } from "./agents";
import { type CountedLine, checksumOf, keepUncounted } from "./counted-lines";
import { dayOf } from "./days";
import type { Today } from "./visitor-ids";

// Most of what looks like a page in a log is asked for by bots and scripts. A load is taken for real only if the same
// browser also fetched a script, style or image for that page. It may do so in another batch, so both halves are stored.

/** Past these, the estimate rests on a sample. */
const BROWSERS_PER_LOG = 10_000;
const BROWSERS_WAITING = 50_000;
const BROWSERS_PER_ADDRESS = 50;
const PAGES_PER_BROWSER = 20;

/** Only those who are counted fetch it, so it would tilt the sample. */
const TRACKER = /\/js\/(script|plausible|analytics|pa-)[\w.-]*\.js$/;

interface Browser {
  sender: Sender;
  agent: Agent;
  loads: (CountedLine & { page: string })[];
  renderedPages: string[];
}

/** A path in the form in which a load and a pageview are compared. */
export function pageOf(path: string): string {
  return path.replace(/#.*/s, "").replace(/(?<=.)\/$/, "") || "/";
}

function loggedPage(path: string): string {
  return detached(pageOf(percentDecode(path.slice(0, 900))), 300);
}

/** Those whose events the site drops on purpose are not missing. */
async function countableAmong({ site }: SiteShield, browsers: Browser[]): Promise<Browser[]> {
  const exclusions = (await findTrackedSite(site.domain))?.exclusions;
  if (!exclusions) return [];
  const bans = (await findBans(site.organizationId))?.ofSite(site.id);
  const dataCentres = await dataCentreRanges();
  const isLeftOut = ({ client }: Sender): boolean =>
    Boolean(bans?.has(client) || dataCentres?.has(client)) ||
    isInRanges(client, exclusions.addresses) ||
    (exclusions.countries.size > 0 && exclusions.countries.has(locate(client).country ?? UNKNOWN_COUNTRY));
  const isCounted = (page: string): boolean => !exclusions.excludesPage(page) && !exclusions.excludesPage(`${page}/`);
  return browsers
    .filter(({ sender }) => !isLeftOut(sender))
    .map((browser) => ({ ...browser, loads: browser.loads.filter(({ page }) => isCounted(page)) }));
}

async function store(db: Transaction, shield: SiteShield, today: Today, browsers: Browser[]): Promise<void> {
  const { organizationId, siteId } = shield;
  await lockShield(db, shield);
  if ((await db.loggedBrowser.count({ where: { siteId } })) >= BROWSERS_WAITING) return;
  const fresh = new Set(
    await keepUncounted(
      db,
      shield,
      browsers.flatMap(({ loads }) => loads),
    ),
  );
  const rows = browsers.map(({ sender, agent, loads, renderedPages }) => ({
    id: today.visitorIdOf(sender.client, agent.text),
    browser: describeAgent(agent.text).browser ?? "(not set)",
    loads: loads.filter((load) => fresh.has(load)).map(({ page }) => page),
    rendered: renderedPages,
  }));
  await db.$executeRaw`
    INSERT INTO "LoggedBrowser" AS old ("organizationId", "siteId", "visitorId", day, browser, loads, "renderedPages", "updatedAt")
    SELECT DISTINCT ON (id) ${organizationId}::uuid, ${siteId}::uuid, id, ${dayOf(today.start)}::date, browser, loads, rendered, now()
    FROM json_to_recordset(${JSON.stringify(rows)}::json) AS given (id text, browser text, loads text[], rendered text[])
    ON CONFLICT ("siteId", "visitorId") DO UPDATE SET "updatedAt" = now(), loads = old.loads || excluded.loads,
      "renderedPages" = ARRAY(SELECT DISTINCT unnest(old."renderedPages" || excluded."renderedPages"))
    WHERE cardinality(old.loads) + cardinality(old."renderedPages") < ${4 * PAGES_PER_BROWSER}`;
}

/** Gathers today's page loads by browser, for a job to compare with the pageviews once those have had time to arrive. */
export class PageLoadNoter implements LogWatcher {
  private readonly bySubscriber: Map<string, Browser[]> = new Map();
  private count: number = 0;

  constructor(
    private readonly agentOf: AgentReader,
    private readonly today: Today,
    private readonly isOwnHost: (host: string) => boolean,
  ) {}

  see(request: LoggedRequest, sender: Sender, line: string): void {
    const { time, method, status, target, userAgent, referer, fetchDest } = request;
    if (time < this.today.start || method !== "GET" || !isSuccess(status) || !userAgent || request.isExcused) return;
    const browser = this.browserOf(sender, this.agentOf(userAgent));
    if (!browser) return;
    const path = withoutQuery(target);
    if (isStaticFile(path.toLowerCase())) {
      if (referer && !TRACKER.test(path)) this.noteAsset(browser, referer);
    } else if ((fetchDest ?? "document") === "document" && browser.loads.length < PAGES_PER_BROWSER) {
      browser.loads.push({ time, checksum: checksumOf(line), page: loggedPage(path) });
    }
  }

  async save(transact: Transact, shield: SiteShield): Promise<void> {
    // Without a single pageview there is nothing to compare with.
    if (this.count === 0 || !shield.site.firstEventAt) return;
    const browsers = await countableAmong(shield, [...this.bySubscriber.values()].flat());
    await transact(({ db }) => store(db, shield, this.today, browsers));
  }

  private noteAsset({ renderedPages }: Browser, referer: string): void {
    const { host, path } = splitUrl(referer);
    if (renderedPages.length >= PAGES_PER_BROWSER || !this.isOwnHost(host)) return;
    const page = loggedPage(path);
    if (!renderedPages.includes(page)) renderedPages.push(page);
  }

  private browserOf(sender: Sender, agent: Agent): Browser | undefined {
    if (!agent.isBrowser) return undefined;
    const others = this.bySubscriber.get(sender.subscriber) ?? [];
    const known = others.find((one) => one.agent.text === agent.text && isSameClient(one.sender, sender));
    if (known || this.count >= BROWSERS_PER_LOG || others.length >= BROWSERS_PER_ADDRESS || sender.isProxy)
      return known;
    const browser = { sender, agent, loads: [], renderedPages: [] };
    this.bySubscriber.set(sender.subscriber, [...others, browser]);
    this.count++;
    return browser;
  }
}

function isSameClient(one: Sender, other: Sender): boolean {
  return one === other || one.client.toString() === other.client.toString();
}
