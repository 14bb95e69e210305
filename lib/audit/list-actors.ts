import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { limitInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { auditEventSchema } from "./audit-event";
import { peopleIn } from "./cross-tenant/people";
import { distinctIn } from "./stream-contents";

const actorSchema = z.object({
  id: z.string(),
  type: auditEventSchema.shape.actor_type,
  label: z.string().nullable().describe("The latest that the log has. Null once it has been erased."),
});

export type AuditActor = z.output<typeof actorSchema>;

export const listAuditActors = defineOperation({
  name: "audit.actors",
  summary: "List the people and keys that occur in the audit log, former ones too.",
  permission: "audit:read",
  input: z.object({ limit: limitInput(1000, 1000), cursor: z.string().max(200).optional() }),
  output: pageSchema(actorSchema),
  async run({ db, caller: { organizationId } }, { limit, cursor }) {
    // A job that ends after its author has left records no label, so the last few entries are looked through for one.
    const actors = await db.$queryRaw<AuditActor[]>`
      SELECT actor.value AS id, latest.type, latest.label
      FROM (${distinctIn(organizationId, "actorId", cursor)} LIMIT ${limit + 1}) AS actor, LATERAL (
        SELECT * FROM (
          SELECT sequence, "actorType"::text AS type, "actorLabel" AS label FROM "AuditEvent"
          WHERE "streamId" = ${organizationId}::uuid AND "actorId" BETWEEN actor.value AND actor.value
          ORDER BY "actorId" DESC, sequence DESC LIMIT 20
        ) AS recent ORDER BY label IS NULL, sequence DESC LIMIT 1
      ) AS latest ORDER BY id`;
    return toPage(
      actors,
      limit,
      ({ id }) => id,
      (actor) => actor,
    );
  },
});

export const listAuditNames = defineOperation({
  name: "audit.names",
  summary: "Give the names of the people who occur in the audit log, by their ids.",
  permission: "audit:read",
  input: z.object({}),
  output: z.record(z.string(), z.string()),
  orchestrate: async ({ caller }) =>
    Object.fromEntries((await peopleIn(caller.organizationId)).map(({ id, name }) => [id, name])),
});

const entranceSchema = z.object({ at: z.date(), address: z.string().nullable(), user_agent: z.string().nullable() });

export type Entrance = z.output<typeof entranceSchema>;

export const listLastEntrances = defineOperation({
  name: "audit.last_entrances",
  summary: "Say when and from where each member last entered the organization, by their ids.",
  permission: "audit:read",
  input: z.object({}),
  output: z.record(z.string(), entranceSchema),
  async run({ db }) {
    const entrances = await db.$queryRaw<(Entrance & { id: string })[]>`
      SELECT member."userId" AS id, latest.* FROM "Membership" AS member, LATERAL (
        SELECT "occurredAt" AS at, address, "userAgent" AS user_agent FROM "AuditEvent"
        WHERE "streamId" = member."organizationId" AND "actorId" = member."userId"::text
          AND action BETWEEN 'member.enter' AND 'member.enter'
        ORDER BY action DESC, sequence DESC LIMIT 1
      ) AS latest`;
    return Object.fromEntries(entrances.map((entrance) => [entrance.id, entrance]));
  },
});
