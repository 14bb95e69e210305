import type { Visitor } from "@/lib/platform/prisma/client";
import type { Identifier } from "./identifiers";

export type AdSignals = Record<string, string | undefined>;

/** What one request says about who someone is. The person's fields must have come with a secret key or a signature. */
export interface Sighting {
  organizationId: string;
  at: Date;
  named?: Visitor;
  externalId?: string;
  email?: string;
  name?: string;
  browserId?: string;
  clickId?: string;
  /** A person whom only their server reports was first seen when they clicked. */
  clickedAt?: Date;
  adSignals?: AdSignals;
  adConsent?: boolean;
}

export function identifiersOf({ externalId, email, browserId, clickId }: Sighting): Identifier[] {
  const values = {
    external_id: externalId,
    email,
    browser: browserId,
    click: clickId,
    browser_click: browserId && clickId,
  };
  return Object.entries(values).flatMap(([kind, value]) => (value ? ({ kind, value } as Identifier) : []));
}
