import { v7 as uuidv7 } from "uuid";
import { type Click, readClickId } from "@/lib/links/click-id";
import { type StoredLink, storedLink } from "@/lib/links/link-schema";
import type { Visitor } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { Graph, KnownTouch } from "./graph";

export interface Landing {
  siteId?: string;
  source?: string;
  medium?: string;
  campaign?: string;
}

export type OwnClick = Click & { link: StoredLink };

/** Gives null for a click that was not issued here, or is another organization's. */
export type FindOwnClick = (organizationId: string, clickId: string) => OwnClick | null;

export async function loadClicks(db: Transaction, clickIds: string[]): Promise<FindOwnClick> {
  const clicks = new Map([...new Set(clickIds)].map((clickId) => [clickId, readClickId(clickId)]));
  const linkIds = [...new Set([...clicks.values()].flatMap((click) => click?.linkId ?? []))];
  const found = linkIds.length > 0 ? await db.link.findMany({ where: { id: { in: linkIds } } }) : [];
  const links = new Map(found.map((link) => [link.id, storedLink(link)]));
  return (organizationId, clickId) => {
    const click = clicks.get(clickId);
    const link = click && links.get(click.linkId);
    return click && link?.organizationId === organizationId ? { ...click, link } : null;
  };
}

export async function findOwnClick(db: Transaction, organizationId: string, clickId: string): Promise<OwnClick | null> {
  const findClick = await loadClicks(db, [clickId]);
  return findClick(organizationId, clickId);
}

export function latestTouch(graph: Graph, visitor: Visitor): KnownTouch | undefined {
  const touches = graph.touches.get(visitor.id) ?? [];
  return touches.reduce(
    (latest, touch) => (latest && latest.occurredAt > touch.occurredAt ? latest : touch),
    touches[0],
  );
}

export function addTouch(graph: Graph, visitor: Visitor, occurredAt: Date, landing: Landing, click?: Click): void {
  const touch = {
    id: uuidv7(),
    organizationId: visitor.organizationId,
    visitorId: visitor.id,
    originalVisitorId: visitor.id,
    occurredAt,
    siteId: landing.siteId ?? null,
    source: landing.source ?? null,
    medium: landing.medium ?? null,
    campaign: landing.campaign ?? null,
    linkId: click?.linkId ?? null,
    clickId: click?.clickId ?? null,
  };
  graph.touches.get(visitor.id)?.push(touch);
  graph.newTouches.push(touch);
}

/** Records a click as a touch, once for each visitor, and says whether it was new. What the landing page saw comes first. */
export function addClickTouch(graph: Graph, visitor: Visitor, click: OwnClick, landing: Landing = {}): boolean {
  if (graph.touches.get(visitor.id)?.some(({ clickId }) => clickId === click.clickId)) return false;
  const { utm_source = "Short link", utm_medium, utm_campaign } = click.link.utm;
  const { siteId, source = utm_source, medium = utm_medium, campaign = utm_campaign } = landing;
  addTouch(graph, visitor, new Date(click.time), { siteId, source, medium, campaign }, click);
  return true;
}
