import { z } from "zod";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { signedOut } from "./audit-actions";

export const endSession = defineUserOperation({
  name: "sessions.end",
  summary: "Sign out of this session.",
  allowsConfinedSessions: true,
  allowsSuspended: true,
  input: z.object({}),
  output: z.void(),
  async run({ db, audit, user }) {
    await db.session.delete({ where: { id: user.session.id } });
    audit(signedOut, { target: { id: user.session.id }, metadata: {} });
  },
});
