import { z } from "zod";
import type { Visitor } from "@/lib/platform/prisma/client";

export const visitorSchema = z.object({
  id: z.uuid(),
  person_external_id: z.string().nullable(),
  person_email: z.string().nullable(),
  person_name: z.string().nullable(),
  ad_consent: z.boolean().nullable(),
  first_seen_at: z.iso.datetime(),
  last_seen_at: z.iso.datetime(),
});

export type VisitorView = z.output<typeof visitorSchema>;

export function presentVisitor(visitor: Visitor): VisitorView {
  return {
    id: visitor.id,
    person_external_id: visitor.externalId,
    person_email: visitor.email,
    person_name: visitor.name,
    ad_consent: visitor.adConsent,
    first_seen_at: visitor.firstSeenAt.toISOString(),
    last_seen_at: visitor.lastSeenAt.toISOString(),
  };
}
