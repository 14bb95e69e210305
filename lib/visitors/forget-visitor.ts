import { z } from "zod";
import { hideRows } from "@/lib/deletions/hide-rows";
import { SECOND } from "@/lib/platform/durations";
import { waitAtMost } from "@/lib/platform/limits/wait-at-most";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import { publishEvents } from "@/lib/webhooks/publish-events";
import { visitorForgotten } from "./audit-actions";
import { eraseBrowsing } from "./cross-tenant/erase-browsing";
import { clusterIdsOf, findVisitor, visitorIdInput } from "./find-visitor";
import { lockIdentities, tombstonesOf } from "./identity/identifiers";
import { eraseBrowsingJob } from "./jobs";

/** Returns every id that the person has had. */
async function deleteVisitor(
  { db, audit, enqueue }: UnitOfWork,
  organizationId: string,
  id: string,
): Promise<string[]> {
  await lockIdentities(db, [organizationId]);
  const visitor = await findVisitor(db, id);
  const personIds = await clusterIdsOf(db, visitor);
  const identifiers = await db.visitorIdentifier.findMany({ where: { visitorId: visitor.id } });
  const clickIds = identifiers.filter(({ kind }) => kind === "click").map(({ value }) => value);

  const tombstones = identifiers.map((identifier) => ({
    organizationId,
    hash: tombstonesOf(organizationId, identifier)[0] ?? "",
  }));
  await db.tombstone.createMany({ data: tombstones, skipDuplicates: true });
  await db.visitor.deleteMany({ where: { id: { in: personIds } } });
  await db.$executeRaw`DELETE FROM "Delivery" WHERE "eventType" = 'link.clicked' AND payload->>'click_id' = ANY(${clickIds})`;
  if (clickIds.length > 0) await hideRows(db, organizationId, [{ kind: "clicks", clickIds }]);
  await enqueue(eraseBrowsingJob, { personIds, clickIds });
  await publishEvents(db, organizationId, "visitor.forgotten", [{ data: { visitor_id: visitor.id } }]);
  audit(visitorForgotten, { target: { id: visitor.id }, metadata: {} });
  return personIds;
}

export const forgetVisitor = defineOperation({
  name: "visitors.forget",
  summary: "Erase a person: their identifiers, history, conversions and whatever was queued about them.",
  permission: "visitors:delete",
  input: visitorIdInput,
  output: z.void(),
  async orchestrate({ transact, caller }, { id }) {
    const personIds = await transact((unit) => deleteVisitor(unit, caller.organizationId, id));
    // So that the figures change at once. If ClickHouse is slow or away, the job does it.
    const erasing = transact(({ db }) => db.site.findMany()).then((sites) => eraseBrowsing(sites, personIds));
    await waitAtMost(3 * SECOND, erasing).catch(() => {});
  },
});
