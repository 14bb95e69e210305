import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { publishEvents } from "@/lib/webhooks/publish-events";
import { visitorForgotten } from "./audit-actions";
import { clusterIdsOf, findVisitor, visitorIdInput } from "./find-visitor";
import { lockIdentities, tombstonesOf } from "./identity/identifiers";
import { eraseBrowsingJob } from "./jobs";

export const forgetVisitor = defineOperation({
  name: "visitors.forget",
  summary: "Erase a person: their identifiers, history, conversions and whatever was queued about them.",
  permission: "visitors:delete",
  input: visitorIdInput,
  output: z.void(),
  async run({ db, audit, enqueue, caller: { organizationId } }, { id }) {
    await lockIdentities(db, organizationId);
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
    await enqueue(eraseBrowsingJob, { personIds, clickIds });
    await publishEvents(db, organizationId, "visitor.forgotten", [{ data: { visitor_id: visitor.id } }]);
    audit(visitorForgotten, { target: { id: visitor.id }, metadata: {} });
  },
});
