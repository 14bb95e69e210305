import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

export const accountCreated = defineAuditAction({
  name: "account.create",
  metadata: z.object({}),
  describe: () => "created the account",
});

export const signedIn = defineAuditAction({
  name: "auth.login.success",
  targetType: "session",
  metadata: z.object({ method: z.string() }),
  describe: ({ method }) => `signed in by ${method}`,
});

export const signInFailed = defineAuditAction({
  name: "auth.login.failure",
  metadata: z.object({ method: z.string() }),
  describe: ({ method }) => `failed to sign in by ${method}`,
});

export const signedOut = defineAuditAction({
  name: "auth.logout",
  targetType: "session",
  metadata: z.object({}),
  describe: () => "signed out",
});
