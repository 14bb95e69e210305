import type { TrackedEvent } from "@/lib/ingest/tracked-event";
import { MINUTE } from "@/lib/platform/durations";
import { matchableSignals } from "./ad-signals";
import { type BrowserIdentity, signedPerson } from "./browser-identity";
import type { Graph } from "./identity/graph";
import { type Resolved, resolveVisitor } from "./identity/resolve-visitor";
import type { AdSignals, Sighting } from "./identity/sighting";
import { addClickTouch, addTouch, type FindOwnClick, latestTouch, type OwnClick } from "./identity/touches";

const VISIT_GAP = 30 * MINUTE;

/** The columns that tie an event to a person and to the click that began its visit. */
export interface PersonColumns {
  person_id?: string;
  link_id?: string;
  click_id?: string;
}

export interface IdentifyingSite {
  siteId: string;
  organizationId: string;
  /** Decrypted. */
  signingSecret: string;
}

export interface BrowserSighting extends Sighting {
  siteId: string;
  event: TrackedEvent;
  click: OwnClick | null;
}

/** One touch for each visit, and another when a new campaign brings them back in the middle of one. */
function noteTouch(
  graph: Graph,
  { visitor, previouslySeenAt }: Resolved,
  { siteId, event, click }: BrowserSighting,
): void {
  const { receivedAt, fields, traits } = event;
  const landing = { siteId, source: traits.source, medium: traits.utm_medium, campaign: traits.utm_campaign };
  if (click) {
    const isLanding = receivedAt - click.time < VISIT_GAP;
    const isNew = addClickTouch(graph, visitor, click, isLanding ? landing : { siteId });
    if (isNew && isLanding) return;
  }

  // Everyone has at least one touch, since that is what ties them to a site's reset, deletion and retention.
  const last = latestTouch(graph, visitor);
  if (last && fields.name === "engagement") return;
  const isSameVisit = previouslySeenAt && receivedAt - previouslySeenAt.getTime() < VISIT_GAP;
  if (last && (event.isReturn || isSameVisit)) {
    const isTagged = traits.utm_source || traits.click_id_param;
    const isSame =
      last.source?.toLowerCase() === landing.source?.toLowerCase() && last.campaign === (landing.campaign ?? null);
    if (!isTagged || isSame) return;
  }
  addTouch(graph, visitor, new Date(receivedAt), landing);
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

export function sightingOf(
  site: IdentifyingSite,
  event: TrackedEvent,
  sent: BrowserIdentity,
  findClick: FindOwnClick,
): BrowserSighting {
  const { siteId, organizationId, signingSecret } = site;
  const at = new Date(event.receivedAt);
  const click = sent.click ? findClick(organizationId, sent.click) : null;
  return {
    organizationId,
    siteId,
    event,
    click,
    at,
    browserId: sent.browser,
    clickId: click?.clickId,
    adSignals: adSignalsOf(sent, event),
    adConsent: sent.ads,
    ...(sent.person && signedPerson(sent.person, signingSecret, at)),
  };
}

/** Enters a browser's event in the identity graph. Null if it belongs to someone who has been forgotten. */
export function seeBrowser(graph: Graph, sighting: BrowserSighting): PersonColumns | null {
  const resolved = resolveVisitor(graph, sighting);
  if (!resolved) return null;
  noteTouch(graph, resolved, sighting);
  const { click, event } = sighting;
  const beganWithClick = click && event.receivedAt - click.time < VISIT_GAP;
  return { person_id: resolved.visitor.id, ...(beganWithClick && { link_id: click.linkId, click_id: click.clickId }) };
}
