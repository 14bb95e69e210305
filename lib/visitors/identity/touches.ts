import { type Click, readClickId } from "@/lib/links/click-id";
import { type StoredLink, storedLink } from "@/lib/links/link-schema";
import type { Visitor } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";

export interface TouchSource {
  source?: string;
  medium?: string;
  campaign?: string;
}

export type OwnClick = Click & { link: StoredLink };

/** Null for a click that was not issued here, or is another organization's. */
export async function findOwnClick(db: Transaction, organizationId: string, clickId: string): Promise<OwnClick | null> {
  const click = readClickId(clickId);
  const link = click && (await db.link.findUnique({ where: { id: click.linkId, organizationId } }));
  return click && link && { ...click, link: storedLink(link) };
}

export async function addTouch(
  db: Transaction,
  { id, organizationId }: Visitor,
  occurredAt: Date,
  fields: TouchSource & { linkId?: string; clickId?: string },
): Promise<void> {
  await db.touch.createMany({ data: { ...fields, organizationId, visitorId: id, originalVisitorId: id, occurredAt } });
}

/** Records a click as a touch, once for each visitor, and says whether it was new. What the landing page saw comes first. */
export async function addClickTouch(
  db: Transaction,
  visitor: Visitor,
  { clickId, time, link }: OwnClick,
  landing: TouchSource = {},
): Promise<boolean> {
  if ((await db.touch.count({ where: { visitorId: visitor.id, clickId } })) > 0) return false;
  await addTouch(db, visitor, new Date(time), {
    source: landing.source ?? link.utm.utm_source ?? "Short link",
    medium: landing.medium ?? link.utm.utm_medium,
    campaign: landing.campaign ?? link.utm.utm_campaign,
    linkId: link.id,
    clickId,
  });
  return true;
}
