import { z } from "zod";
import { parseAddress } from "@/lib/platform/network/address";
import { flagInput, searchInput } from "@/lib/platform/operations/query-input";
import { dateInput, timeInput } from "@/lib/platform/operations/time-input";
import { timeZoneSchema } from "@/lib/sites/site-schema";
import { outcomeSchema } from "./audit-event";

const term = z
  .string()
  .min(1)
  .max(512)
  .regex(/^[^\0]*$/)
  .optional();

const moment = z
  .union([timeInput, dateInput], { error: "Must be an ISO 8601 date, or a time with its zone" })
  .optional();

const address = z
  .string()
  .trim()
  .refine((text) => parseAddress(text), "Must be an IP address")
  .overwrite((text) => parseAddress(text)?.toString() ?? text);

export const auditFiltersSchema = z.object({
  search: searchInput.describe("Entries in which every word is part of a name, label, action or address."),
  action: term,
  action_prefix: term,
  actor_id: term,
  target_id: term,
  involving: term.describe("The history of a member, key, site or link: entries by it or about it, by its id."),
  address: address.optional(),
  outcome: outcomeSchema.optional(),
  hide_automatic: flagInput.optional().describe("Leaves out what Gatehouse did by itself."),
  since: moment.describe("Entries at or after this time. A date means its start."),
  until: moment.describe("Entries at or before this time. A date means its end."),
  timezone: timeZoneSchema.optional().describe("The zone of bare dates. UTC unless given."),
});

export type AuditFilters = z.output<typeof auditFiltersSchema>;
