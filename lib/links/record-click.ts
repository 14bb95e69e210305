import { hash } from "node:crypto";
import { currentKey } from "@/lib/platform/crypto/keyring";
import { writeToInbox } from "@/lib/platform/inbox/write-inbox";
import type { StoredLink } from "./link-schema";

export const CLICKS_TOPIC = "clicks";

/** Named as ClickHouse's columns. */
export interface ClickFields {
  click_id: string;
  trigger: "link" | "qr";
  referrer?: string;
  country?: string;
  device?: string;
  browser?: string;
  os?: string;
  /** The A/B destination that was given. */
  variant?: string;
}

/** A click as it waits in the inbox, under its organization. */
export interface QueuedClick extends ClickFields {
  link_id: string;
  time: number;
  /** A keyed hash of link, address and agent. The address alone would make one person of an office. */
  clicker: string;
}

export function recordClick(
  link: StoredLink,
  time: number,
  who: { address: string; userAgent: string },
  fields: ClickFields,
): Promise<void> {
  const secret = currentKey("clicker").secret.toString("hex");
  const clicker = hash("sha256", `${secret} ${link.id} ${who.address} ${who.userAgent}`, "base64url").slice(0, 22);
  // The spread comes last: V8 is many times slower at adding fields after one.
  const click: QueuedClick = { link_id: link.id, time, clicker, ...fields };
  return writeToInbox(CLICKS_TOPIC, link.organizationId, click);
}
