import { randomUUID } from "node:crypto";
import { statfs } from "node:fs/promises";
import { Readable } from "node:stream";
import { createTransport } from "nodemailer";
import { AUDIT_KEY_PURPOSE } from "@/lib/platform/audit-trail/chain";
import { settings } from "@/lib/platform/config/settings";
import { keyById } from "@/lib/platform/crypto/keyring";
import { messageOf } from "@/lib/platform/errors";
import { fileStore } from "@/lib/platform/files/open-file-store";
import { measureBacklog } from "@/lib/platform/inbox/backlog";
import { countSetAside } from "@/lib/platform/inbox/set-aside";
import { jobsIn } from "@/lib/platform/jobs/inspect-jobs";
import { checkHealth } from "@/lib/platform/monitoring/health";
import { describeOwnSettings, readServerReport } from "@/lib/platform/monitoring/server-report";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { pendingMigrations } from "@/lib/platform/stores/migrate";
import { redis } from "@/lib/platform/stores/redis";
import { readRollupProgress } from "@/lib/stats/cross-tenant/sweep-rollups";

export type Finding = [level: "ok" | "warn" | "fail", text: string];

const GIB = 2 ** 30;

const CHECKS: Record<string, () => Promise<Finding>> = {
  async Stores() {
    const { worker, ...stores } = await checkHealth();
    const down = Object.keys(stores).filter((name) => !stores[name]);
    if (down.length > 0) return ["fail", `${down.join(" and ")} cannot be reached`];
    const eviction = /maxmemory_policy:(\S+)/.exec((await redis()?.info("memory")) ?? "")?.[1];
    if (eviction && eviction !== "noeviction")
      return ["warn", `Redis has maxmemory-policy ${eviction}, and may drop jobs; set it to noeviction`];
    const persistence = await redis()?.info("persistence");
    return persistence?.includes("aof_enabled:0")
      ? ["warn", "Redis has appendonly off, so its restart loses queued jobs"]
      : ["ok", `${Object.keys(stores).join(", ")} answer`];
  },
  Worker: async () =>
    (await checkHealth()).worker ? ["ok", "has reported in"] : ["warn", "none is running, so events and jobs wait"],
  async Inbox() {
    const lag = Math.round(
      (await measureBacklog()).reduce((most, { oldestSeconds }) => Math.max(most, oldestSeconds), 0),
    );
    const setAside = await countSetAside();
    if (setAside > 0) return ["warn", `${setAside} items were set aside; see "gatehouse jobs"`];
    return [lag > 60 ? "warn" : "ok", `${lag} s behind`];
  },
  async Jobs() {
    const { length } = await jobsIn("failed");
    return length > 0 ? ["warn", `${length} have failed; see "gatehouse jobs"`] : ["ok", "none has failed"];
  },
  async "Roll-ups"() {
    const { sites, sitesBehind, daysBehind } = await readRollupProgress();
    if (sites === 0) return ["ok", "no site is large enough to need them"];
    if (sitesBehind === 0) return ["ok", `up to date for all large sites (${sites})`];
    return [
      "warn",
      `${daysBehind} days of ${sitesBehind} of ${sites} large sites are still to be built, and are slower to read`,
    ];
  },
  async Keys() {
    const used = await crossTenantDatabase().auditHead.groupBy({ by: "keyId" });
    const missing = used.map(({ keyId }) => keyId).filter((id) => id && !keyById(AUDIT_KEY_PURPOSE, id));
    return missing.length > 0
      ? ["fail", `SECRET_KEY lacks ${missing.join(", ")}, which this data was written under`]
      : ["ok", "match the data"];
  },
  async Disk() {
    const { bavail, bsize } = await statfs(settings().DATA_DIR);
    const free = (bavail * bsize) / GIB;
    return [free < 2 ? "warn" : "ok", `${free.toFixed(1)} GiB free in DATA_DIR`];
  },
  async Files() {
    const key = `doctor-${randomUUID()}`;
    await fileStore().write(key, Readable.from(["probe"]));
    await (await fileStore().read(key)).toArray();
    await fileStore().remove(key);
    return ["ok", "can be written and read"];
  },
  async Mail() {
    const url = settings().SMTP_URL;
    const { sendsMail } = (await readServerReport()) ?? describeOwnSettings();
    if (!sendsMail) return ["warn", "the server's SMTP_URL is not set, so mail only lands in the data folder"];
    if (!url) return ["warn", "not tried: the server has SMTP_URL, but this shell does not"];
    await createTransport(url).verify();
    return ["ok", "the server accepts the connection"];
  },
  async Address() {
    const { baseUrl, host, trustsProxies, problems } = (await readServerReport()) ?? describeOwnSettings();
    if (problems.length > 0) return ["warn", problems.join(" ")];
    const isSecure = baseUrl.startsWith("https:");
    if (isSecure && !trustsProxies)
      return ["warn", "BASE_URL is https but TRUSTED_PROXIES is empty, so every client has the proxy's address"];
    return isSecure || host === "127.0.0.1"
      ? ["ok", baseUrl]
      : ["warn", "reachable from other machines, but BASE_URL is not https"];
  },
  async Schema() {
    const { length } = await pendingMigrations();
    return length > 0 ? ["warn", `${length} migrations will be applied by the next start`] : ["ok", "up to date"];
  },
};

export function examineInstance(): Promise<[subject: string, ...Finding][]> {
  const examine = async ([subject, check]: [string, () => Promise<Finding>]): Promise<[string, ...Finding]> => [
    subject,
    ...(await check().catch((error): Finding => ["fail", messageOf(error)])),
  ];
  return Promise.all(Object.entries(CHECKS).map(examine));
}
