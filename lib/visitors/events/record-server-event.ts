import { z } from "zod";
import { parseOrRefuse } from "@/lib/platform/errors";
import { batchInput, batchOutput, runBatch } from "@/lib/platform/operations/batch";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { recordedEventSchema, serverEventSchema } from "./event-schema";
import { storeEvent } from "./store-event";

export const recordServerEvent = defineOperation({
  name: "events.record",
  summary: "Record a lead, sale, refund or other event from your server.",
  permission: "events:write",
  input: serverEventSchema,
  output: recordedEventSchema,
  run: ({ db, caller }, event) => storeEvent(db, caller, event),
});

export const recordServerEvents = defineOperation({
  name: "events.record_many",
  summary: "Record up to 100 events from your server. Each succeeds or fails by itself.",
  permission: "events:write",
  input: z.object({ events: batchInput(serverEventSchema) }),
  output: batchOutput(recordedEventSchema),
  orchestrate: ({ transact, caller }, { events }) =>
    runBatch(events, (event) => transact(({ db }) => storeEvent(db, caller, parseOrRefuse(serverEventSchema, event)))),
});
