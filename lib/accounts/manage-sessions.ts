import { z } from "zod";
import { ago } from "@/lib/platform/durations";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { otherSessionsRevoked, sessionRevoked } from "./audit-actions";
import { SESSION_IDLE_LIMIT } from "./cross-tenant/sessions";
import { describeDevice } from "./describe-device";

const sessionSchema = z.object({
  id: z.uuid(),
  device: z.string(),
  address: z.string().nullable(),
  created_at: z.iso.datetime(),
  last_seen_at: z.iso.datetime(),
  current: z.boolean(),
});

export type SessionView = z.output<typeof sessionSchema>;

export const listSessions = defineUserOperation({
  name: "sessions.list",
  summary: "List where you are signed in.",
  input: z.object({}),
  output: z.array(sessionSchema),
  async run({ db, user }) {
    const sessions = await db.session.findMany({
      where: { expiresAt: { gt: new Date() }, lastSeenAt: { gt: ago(SESSION_IDLE_LIMIT) } },
      orderBy: { lastSeenAt: "desc" },
    });
    return sessions.map(({ id, userAgent, address, createdAt, lastSeenAt }) => ({
      id,
      device: describeDevice(userAgent),
      address,
      created_at: createdAt.toISOString(),
      last_seen_at: lastSeenAt.toISOString(),
      current: id === user.session.id,
    }));
  },
});

export const revokeSession = defineUserOperation({
  name: "sessions.revoke",
  summary: "End one of your sessions.",
  input: z.object({ id: z.uuid() }),
  output: z.void(),
  async run({ db, audit }, { id }) {
    await db.session.delete({ where: { id } });
    audit(sessionRevoked, { target: { id }, metadata: {} });
  },
});

export const revokeOtherSessions = defineUserOperation({
  name: "sessions.revoke_others",
  summary: "End all your sessions but this one.",
  input: z.object({}),
  output: z.void(),
  async run({ db, audit, user }) {
    await db.session.deleteMany({ where: { id: { not: user.session.id } } });
    audit(otherSessionsRevoked, { metadata: {} });
  },
});
