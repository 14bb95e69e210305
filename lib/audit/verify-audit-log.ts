import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { anchorSchema, verificationSchema, verifyStream } from "./verify-stream";

export const verifyAuditLog = defineOperation({
  name: "audit.verify",
  summary: "Check the audit log's hash chain, and name the first entry that is altered or missing.",
  permission: "audit:read",
  input: z.object({ head: anchorSchema.optional() }),
  output: verificationSchema,
  orchestrate: ({ caller }, { head }) => verifyStream(caller.organizationId, head),
});
