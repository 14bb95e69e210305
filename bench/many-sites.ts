import { randomUUID } from "node:crypto";
import type { Site } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { newDomain } from "./target";

const ZONES = ["Etc/UTC", "Europe/Berlin", "America/New_York", "America/Los_Angeles", "Asia/Kolkata", "Asia/Tokyo"];

/** Ten sites for each of many new organizations, written straight to the database to save time. */
export async function addManySites(count: number, retentionDays?: number): Promise<Site[]> {
  const db = crossTenantDatabase();
  const organizations = await db.organization.createManyAndReturn({
    data: Array.from({ length: count / 10 }, () => ({ name: "Bench", slug: `bench-${randomUUID()}` })),
  });
  const data = organizations.flatMap(({ id: organizationId }, index) =>
    Array.from({ length: 10 }, () => ({
      organizationId,
      domain: newDomain(),
      timezone: ZONES[index % ZONES.length] ?? "",
      retentionDays,
    })),
  );
  return db.site.createManyAndReturn({ data });
}
