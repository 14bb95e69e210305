import { findConnector } from "@/lib/connectors/registry";
import { readableHost } from "@/lib/platform/text/readable-host";
import { usageOf } from "@/lib/usage/count-usage";
import { LIMIT_LABELS, LIMIT_NAMES, limitsOf } from "@/lib/usage/limits";
import { type Check, MOST_OF_A_KIND as take } from "./concern";

const NEAR_SHARE = 0.9;

export const nearLimits: Check = {
  permission: "organization:read",
  async find(db, id) {
    const organization = await db.organization.findUniqueOrThrow({ where: { id } });
    // Most instances set no limit, and counting is not free.
    if (Object.values(limitsOf(organization)).every((limit) => limit === null)) return [];
    const usage = await usageOf(db, organization);
    return LIMIT_NAMES.flatMap((name) => {
      const { used, limit } = usage[name];
      if (!limit || used < NEAR_SHARE * limit) return [];
      return {
        title: `${LIMIT_LABELS[name]}: ${used.toLocaleString("en")} of ${limit.toLocaleString("en")}`,
        detail: used < limit ? "This limit is nearly reached." : "This limit is reached.",
      };
    });
  },
};

export const pausedWebhooks: Check = {
  permission: "integrations:write",
  async find(db) {
    const webhooks = await db.webhook.findMany({ where: { enabled: true, pausedUntil: { not: null } }, take });
    return webhooks.map(({ url }) => ({
      // The rest of the URL may hold a secret.
      title: `The webhook to ${new URL(url).host} is paused`,
      detail: "Its deliveries kept failing. They wait until it answers again.",
    }));
  },
};

export const pausedConnections: Check = {
  permission: "integrations:write",
  async find(db) {
    const connections = await db.connection.findMany({ where: { pausedReason: { not: null } }, take });
    return Promise.all(
      connections.map(async ({ connector, pausedReason }) => ({
        title: `${(await findConnector(connector))?.label ?? connector} needs new credentials`,
        detail: pausedReason ?? "",
      })),
    );
  },
};

export const unverifiedLinkDomains: Check = {
  permission: "links:read",
  async find(db) {
    const domains = await db.linkDomain.findMany({ where: { provenHostname: null }, orderBy: { id: "desc" }, take });
    return domains.map(({ hostname }) => ({
      title: `${readableHost(hostname)} is not verified`,
      detail: "Its short links work once its DNS record has been found.",
    }));
  },
};
