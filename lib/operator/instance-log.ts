import { z } from "zod";
import { auditQuerySchema, pageOfStream } from "@/lib/audit/list-audit-events";
import { actionsIn } from "@/lib/audit/stream-contents";
import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import { defineOperatorOperation } from "./define-operator-operation";

export const listInstanceLog = defineOperatorOperation({
  input: auditQuerySchema,
  run: (_, query) => pageOfStream(INSTANCE_STREAM, query),
});

export const listInstanceActions = defineOperatorOperation({
  input: z.object({}),
  run: () => scopedTransaction({ userId: INSTANCE_STREAM }, (db) => actionsIn(db, INSTANCE_STREAM)),
});
