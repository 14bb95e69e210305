import { afterAll } from "vitest";
import { settings } from "@/lib/platform/config/settings";
import { createBan } from "@/lib/shield/bans/create-ban";
import { logLine } from "../../../support/access-log";
import { serveCloudflare } from "../../../support/cloudflare";

const cloudflare = await serveCloudflare();
afterAll(cloudflare.close);

const onSite = (fields = async () => ({})) => ({
  async input(tenant) {
    Object.assign(settings(), { CLOUDFLARE_BASE_URL: cloudflare.url, SHIELD_BANNABLE_RANGES: ["203.0.113.0/24"] });
    const { domain } = await tenant.addSite();
    return { domain, ...(await fields(tenant, domain)) };
  },
  stranger: "not_found",
});
const address = "203.0.113.7";
const onBan = onSite(async (tenant, domain) => ({ id: (await createBan(tenant.caller, { domain, address })).id }));

export const cases = {
  "bans.create": onSite(() => ({ address })),
  "bans.list": onBan,
  "bans.feed": onBan,
  "bans.get": onBan,
  "bans.lift": onBan,
  "crowdsec.decisions": onBan,
  "crowdsec.stream": onBan,
  "shield.crawlers": onSite(),
  "shield.not_counted": onSite(),
  "shield.preview_line": onSite(() => ({ line: logLine(address, "/") })),
  "shield.get": onSite(),
  "shield.update": onSite(),
  "shield.summary": { input: () => ({}), stranger: "own" },
  "shield.overview": onSite(),
  "shield.ingest_logs": onSite(() => ({ log: new Blob(["x"]).stream() })),
  "shield.connect": onSite(() => [cloudflare.addZone()].map(({ id, token }) => ({ zone_id: id, api_token: token }))[0]),
  "shield.disconnect": onSite(),
  "shield.push_routes": onSite(() => ({ routes: ["/a"], dry_run: true })),
  "shield.remove_routes": onSite(),
  "shield.rotate_alert_secret": onSite(),
};
