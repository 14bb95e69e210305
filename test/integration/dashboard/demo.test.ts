import { expect, test } from "vitest";
import { verifyAuditLog } from "@/lib/audit/verify-audit-log";
import { demoEnvironment } from "@/lib/demo/demo-environment";
import { openDemo } from "@/lib/demo/open-demo";
import { SAMPLE_RANGES } from "@/lib/demo/sample-bans";
import { parseSettings } from "@/lib/platform/config/settings";
import { ago, DAY } from "@/lib/platform/durations";
import { NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";

useGatehouse({ settings: { SHIELD_BANNABLE_RANGES: SAMPLE_RANGES } });

test("the demo fills every subject once, and is found again", async () => {
  const { url, password } = await openDemo();
  expect(await openDemo()).toMatchObject({ url, password });
  await inboxDrained();
  const db = crossTenantDatabase();
  expect(await db.organization.findMany()).toMatchObject([{ name: "Sample data" }]);
  expect([await db.site.count(), await db.link.count(), await db.membership.count()]).toEqual([3, 36, 5]);
  expect(await db.visitor.count({ where: { events: { some: { type: "sale" } } } })).toBeGreaterThan(20);
  expect(await db.touch.count()).toBeGreaterThan(2 * (await db.visitor.count()));
  const weeksAgo = { lt: ago(21 * DAY) };
  expect(await db.ban.count({ where: { createdAt: weeksAgo } })).toBeGreaterThan(5);
  expect(await db.crawlerCount.count({ where: { day: weeksAgo } })).toBeGreaterThan(5);

  const { organizationId, userId } = await db.membership.findFirst({ where: { role: "owner" } });
  const early = await db.auditEvent.findMany({
    where: { streamId: organizationId, occurredAt: { lt: ago(100 * DAY) } },
  });
  expect(new Set(early.map(({ actorLabel }) => actorLabel)).size).toBe(4);
  const owner = { organizationId, userId, role: "owner", actor: SYSTEM_ACTOR, origin: NO_ORIGIN };
  expect(await verifyAuditLog(owner, {})).toMatchObject({ valid: true });

  const site = await db.site.findUnique({ where: { domain: "example.com" } });
  const [{ visits }] = await queryOwnedRows(
    site,
    "SELECT count() AS visits FROM visits FINAL WHERE site_id = {owner:UUID}",
  );
  expect(visits).toBeGreaterThan(15_000);
  expect(visits).toBeLessThan(30_000);
});

test("the demo uses none of a real instance's stores", () => {
  const real = {
    DATABASE_URL: "postgres://real.example/db",
    CLICKHOUSE_URL: "https://real.example",
    REDIS_URL: "redis://real.example",
    FILE_STORE_URL: "https://real.example/bucket",
    SMTP_URL: "smtp://real.example",
  };
  expect(JSON.stringify(parseSettings({ ...real, ...demoEnvironment("3100", "/demo") }))).not.toContain("real.example");
});
