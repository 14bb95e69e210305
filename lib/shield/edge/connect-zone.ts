import { z } from "zod";
import { activeBans } from "@/lib/ban-list/effective-bans";
import { encrypt } from "@/lib/platform/crypto/secrets";
import { fieldError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Prisma, Shield } from "@/lib/platform/prisma/client";
import { EdgeMethod } from "@/lib/platform/prisma/enums";
import { usualHostsOf } from "@/lib/sites/domain";
import { zoneConnected, zoneDisconnected } from "../audit-actions";
import { findShield } from "../shield-of";
import { requestSync } from "./request-sync";

const cloudflareId = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[\da-f]{32}$/, "Must be 32 hexadecimal characters");

const connectionInput = z
  .object({
    domain: z.string(),
    zone_id: cloudflareId,
    api_token: z
      .string()
      .trim()
      .regex(/^[\w-]{1,200}$/, "Must be an API token"),
    method: z.enum(EdgeMethod).default("inline"),
    account_id: cloudflareId.nullish().describe("Needed for the list method."),
    hosts: z
      .array(
        z
          .string()
          .trim()
          .toLowerCase()
          .max(100)
          .regex(/^[a-z0-9_.-]+$/, "Each must be a host name"),
      )
      .max(10)
      .default([])
      .describe("The site's domain, with and without www, when empty."),
  })
  .refine(({ method, account_id }) => method !== "list" || account_id, {
    path: ["account_id"],
    error: "An account list needs the account's id",
  });

async function checkAccess({
  zone_id,
  api_token,
  method,
  account_id,
}: z.output<typeof connectionInput>): Promise<void> {
  // The package is large, and a web process needs it only here.
  const [{ connectToEdge, refusalOf }, { rehearseWrite }, { listIdsOf }] = await Promise.all([
    import("./cloudflare-client"),
    import("./sync-rules"),
    import("./sync-lists"),
  ]);
  const edge = connectToEdge(zone_id, api_token);
  try {
    await rehearseWrite(edge);
    if (method === "list" && account_id) await listIdsOf(edge, account_id);
    if (method === "access_rules") await edge.accessRules.list({ zone_id, per_page: 5 });
  } catch (error) {
    const { status = 500, message } = refusalOf(error);
    throw fieldError(
      status >= 500 || status === 429 ? "unavailable" : "invalid",
      "api_token",
      `Cloudflare: ${message}`,
    );
  }
}

/** Moves a site to another zone, or to none, and has both zones brought up to date. */
async function moveShield(
  unit: UnitOfWork,
  { siteId, zoneId: formerZoneId }: Shield,
  data: Prisma.ShieldUncheckedUpdateInput,
): Promise<void> {
  const { zoneId } = await unit.db.shield.update({ where: { siteId }, data });
  await unit.db.ban.updateMany({
    where: { ...activeBans(), siteId },
    data: { enforcement: "pending", enforcementDetail: null },
  });
  for (const id of new Set([formerZoneId, zoneId])) await requestSync(unit, id);
}

export const connectZone = defineOperation({
  name: "shield.connect",
  summary: "Connect a site to its Cloudflare zone. The token is checked with a write that stores nothing.",
  permission: "shield:write",
  input: connectionInput,
  output: z.void(),
  async orchestrate({ transact, caller }, input) {
    const { domain, zone_id, api_token, method, account_id } = input;
    await transact(({ db }) => findShield({ db, caller }, domain));
    await checkAccess(input);
    await transact(async (unit) => {
      const shield = await findShield({ ...unit, caller }, domain);
      const { organizationId, site } = shield;
      const key = { organizationId, cloudflareId: zone_id };
      const known = await unit.db.zone.findUnique({ where: { organizationId_cloudflareId: key } });
      const methodsUsed = [...new Set([...(known?.methodsUsed ?? []), method])];
      const fields = {
        token: encrypt(api_token, organizationId),
        accountId: account_id ?? undefined,
        methodsUsed,
        retryAt: null,
        failures: 0,
        pendingChanges: 0,
        problem: null,
      };
      const zone = await unit.db.zone.upsert({
        where: { organizationId_cloudflareId: key },
        create: { ...key, ...fields },
        update: fields,
      });
      const hosts = input.hosts.length > 0 ? [...new Set(input.hosts)] : usualHostsOf(site.domain);
      await moveShield(unit, shield, { zoneId: zone.id, method, hosts });
      unit.audit(zoneConnected, { target: { id: site.id, label: site.domain }, metadata: { zone_id, method, hosts } });
    });
  },
});

export const disconnectZone = defineOperation({
  name: "shield.disconnect",
  summary: "Disconnect a site from Cloudflare and remove its part of Gatehouse's rules there.",
  permission: "shield:write",
  input: z.object({ domain: z.string() }),
  output: z.void(),
  async run({ caller, ...unit }, { domain }) {
    const shield = await findShield({ ...unit, caller }, domain);
    if (!shield.zoneId) return;
    await moveShield(unit, shield, { zoneId: null, routes: [] });
    unit.audit(zoneDisconnected, { target: { id: shield.siteId, label: shield.site.domain }, metadata: {} });
  },
});
