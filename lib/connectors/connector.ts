import type { Outcome } from "@/lib/deliveries/outcome";
import type { Money } from "@/lib/money/money";

/** A lead or a sale as it was when queued. Its id is the dedupe id on every platform and every attempt. */
export interface Conversion {
  id: string;
  type: "lead" | "sale";
  /** Milliseconds since 1970. */
  occurredAt: number;
  value?: Money;
  email?: string;
  externalId?: string;
  hasConsent: boolean;
  /** The front page of the site that the event named. */
  siteUrl?: string;
  /** Ad click ids and cookies by their usual names, and `url`, `user_agent`, `ip` and `phone` where known. */
  signals: Record<string, string | undefined>;
}

export type Credentials = Record<string, string | undefined>;

export interface CredentialField {
  name: string;
  label: string;
  secret?: boolean;
  optional?: boolean;
}

export interface Connector {
  name: string;
  label: string;
  credentials: CredentialField[];
  /** A conversion is sent only if it has at least one of these. */
  requiredSignals: string[];
  maxAgeDays: number;
  /** Throwing counts as a transient failure. */
  send(conversion: Conversion, credentials: Credentials): Promise<Outcome>;
  /** For a platform that says only later whether it counted what it received. */
  confirm?(receipt: string, credentials: Credentials): Promise<Outcome>;
}
