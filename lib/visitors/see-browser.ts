import type { TrackedEvent } from "@/lib/ingest/tracked-event";
import { decrypt } from "@/lib/platform/crypto/secrets";
import { MINUTE } from "@/lib/platform/durations";
import type { SiteIdentity } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { matchableSignals } from "./ad-signals";
import { browserIdentitySchema, signedPerson } from "./browser-identity";
import { type AdSignals, type Resolved, resolveVisitor } from "./identity/resolve-visitor";
import { addClickTouch, addTouch, findOwnClick, type OwnClick } from "./identity/touches";

const VISIT_GAP = 30 * MINUTE;

/** The columns that tie an event to a person and to the click that began its visit. */
export interface PersonColumns {
  person_id?: string;
  link_id?: string;
  click_id?: string;
}

/** One touch for each visit, and another when a new campaign brings them back in the middle of one. */
async function noteTouch(
  db: Transaction,
  { visitor, previouslySeenAt }: Resolved,
  { receivedAt, fields, traits, isReturn }: TrackedEvent,
  click: OwnClick | null,
): Promise<void> {
  const landing = { source: traits.source, medium: traits.utm_medium, campaign: traits.utm_campaign };
  if (click) {
    const isLanding = receivedAt - click.time < VISIT_GAP;
    if ((await addClickTouch(db, visitor, click, isLanding ? landing : {})) && isLanding) return;
  }
  if (fields.name === "engagement") return;

  if (isReturn || (previouslySeenAt && receivedAt - previouslySeenAt.getTime() < VISIT_GAP)) {
    const last = await db.touch.findFirst({ where: { visitorId: visitor.id }, orderBy: { occurredAt: "desc" } });
    const isTagged = traits.utm_source || traits.click_id_param;
    const isSame =
      last?.source?.toLowerCase() === landing.source?.toLowerCase() && last?.campaign === (landing.campaign ?? null);
    if (last && (!isTagged || isSame)) return;
  }
  await addTouch(db, visitor, new Date(receivedAt), landing);
}

function adSignalsOf(given: Record<string, unknown>, { receivedAt, fields, identity }: TrackedEvent): AdSignals {
  const signals = matchableSignals(given);
  if (Object.keys(signals).length === 0) return {};
  // Meta wants to know when its click id was first seen.
  if (signals.fbclid) signals.fbclid_seen_at = String(receivedAt);
  return {
    ...signals,
    url: `https://${fields.hostname}${encodeURI(fields.pathname)}`,
    user_agent: identity?.userAgent,
  };
}

/** Enters a browser's event in the identity graph. Null if it belongs to someone who has been forgotten. */
export async function seeBrowser(
  db: Transaction,
  site: SiteIdentity,
  event: TrackedEvent,
): Promise<PersonColumns | null> {
  const sent = browserIdentitySchema.safeParse(event.identity?.claim).data;
  if (!sent) return {};
  const at = new Date(event.receivedAt);
  const click = sent.click ? await findOwnClick(db, site.organizationId, sent.click) : null;
  const resolved = await resolveVisitor(db, site.organizationId, {
    at,
    ...(sent.person && signedPerson(sent.person, decrypt(site.signingSecret, site.siteId), at)),
    browserId: sent.browser,
    clickId: click?.clickId,
    adSignals: adSignalsOf(sent, event),
    adConsent: sent.ads,
  });
  if (!resolved) return null;
  await noteTouch(db, resolved, event, click);
  const beganWithClick = click && event.receivedAt - click.time < VISIT_GAP;
  return { person_id: resolved.visitor.id, ...(beganWithClick && { link_id: click.linkId, click_id: click.clickId }) };
}
