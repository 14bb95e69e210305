import { text } from "node:stream/consumers";
import { serve } from "./http";

const HASH = /^[0-9a-f]{64}$/;
const WEEK_SECONDS = 7 * 86_400;
const areHashes = (values = []) => values.every((value) => HASH.test(value));
const isRecent = (seconds) => Number.isInteger(seconds) && Math.abs(Date.now() / 1000 - seconds) < WEEK_SECONDS;

export const GOOD_TOKEN = "good-token";

/** The conversion actions that Google refuses, by id. */
export const GOOGLE_SET_UP_ERRORS = {
  101: "DESTINATION_ACCOUNT_NOT_ENABLED_ENHANCED_CONVERSIONS_FOR_LEADS",
  102: "TERMS_AND_CONDITIONS_NOT_SIGNED",
  103: "INVALID_CONVERSION_ACTION_TYPE",
};

// Each platform answers [status, body] by its documented rules, and passes what it accepts to `accept`.

function meta({ body }, accept) {
  const refuse = (code) => [400, { error: { message: `Meta error ${code}`, type: "OAuthException", code } }];
  if (body.access_token !== GOOD_TOKEN) return refuse(190);
  const [event] = body.data;
  const { em, ph, fbc, client_user_agent } = event.user_data;
  const isComplete = event.action_source !== "website" || (event.event_source_url && client_user_agent);
  const hasValue = event.event_name !== "Purchase" || typeof event.custom_data?.value === "number";
  if (
    !(
      isRecent(event.event_time) &&
      isComplete &&
      hasValue &&
      areHashes(em) &&
      areHashes(ph) &&
      (!fbc || /^fb\.1\.\d{13}\./.test(fbc))
    )
  )
    return refuse(100);
  accept(event);
  return [200, { events_received: 1, messages: [] }];
}

function googleToken({ raw }) {
  const grant = new URLSearchParams(raw);
  const isGood =
    grant.get("grant_type") === "refresh_token" &&
    grant.get("refresh_token") === GOOD_TOKEN &&
    grant.get("client_secret");
  return isGood ? [200, { access_token: "access", expires_in: 3600 }] : [400, { error: "invalid_grant" }];
}

function google({ headers, body }, accept) {
  if (headers.authorization !== "Bearer access")
    return [401, { error: { status: "UNAUTHENTICATED", message: "Bad token" } }];
  if (!body) return [200, { requestStatusPerDestination: [{ requestStatus: "SUCCESS" }] }];
  const [event] = body.events;
  const reason = GOOGLE_SET_UP_ERRORS[body.destinations[0].productDestinationId];
  if (reason) {
    const details = [{ fieldViolations: [{ field: "destinations[0]", reason, description: "See your account." }] }];
    return [400, { error: { status: "INVALID_ARGUMENT", message: "There was a problem with the request.", details } }];
  }
  const isValid =
    /^\d+$/.test(body.destinations[0].operatingAccount.accountId) &&
    /^\d{4}-.*T.*Z$/.test(event.eventTimestamp) &&
    (!event.userData || (body.encoding === "HEX" && areHashes(event.userData.userIdentifiers.flatMap(Object.values))));
  if (!isValid) return [400, { error: { status: "INVALID_ARGUMENT", message: "Bad event" } }];
  accept(event);
  return [200, { requestId: "request-1" }];
}

function linkedin({ headers, body }, accept) {
  if (headers.authorization !== `Bearer ${GOOD_TOKEN}`)
    return [401, { serviceErrorCode: 65600, message: "Invalid access token" }];
  if (!/^\d{6}$/.test(headers["linkedin-version"]) || headers["x-restli-protocol-version"] !== "2.0.0")
    return [426, { message: "Bad version" }];
  const isValid =
    isRecent(Math.floor(body.conversionHappenedAt / 1000)) &&
    body.user.userIds.length > 0 &&
    typeof (body.conversionValue?.amount ?? "") === "string";
  if (!isValid) return [422, { message: "Bad event" }];
  accept(body);
  return [201];
}

function tiktok({ headers, body }, accept) {
  if (headers["access-token"] !== GOOD_TOKEN) return [200, { code: 40105, message: "Access token is invalid" }];
  const [event] = body.data;
  if (!(isRecent(event.event_time) && typeof event.event_id === "string" && areHashes(event.user.email)))
    return [200, { code: 40002, message: "Bad parameter" }];
  accept(event);
  return [200, { code: 0, message: "OK" }];
}

const ROUTES = [
  [/^\/meta\/\d+\/events$/, meta],
  [/^\/token$/, googleToken],
  [/^\/google\/(events:ingest|requestStatus:retrieve\?requestId=request-1)$/, google],
  [/^\/linkedin\/conversionEvents$/, linkedin],
  [/^\/tiktok\/event\/track\/$/, tiktok],
];

/** All four platforms on one loopback port. Push [status, body, headers] on `outages` to have the next call answered so. */
export async function serveAdPlatforms() {
  const accepted = { meta: [], google: [], linkedin: [], tiktok: [] };
  const outages = [];
  const server = await serve(async (request, response) => {
    const raw = await text(request);
    const body = request.headers["content-type"] === "application/json" ? JSON.parse(raw) : undefined;
    const platform = ROUTES.find(([pattern]) => pattern.test(request.url))?.[1] ?? (() => [404]);
    const [status, answer, headers] =
      outages.shift() ??
      platform({ headers: request.headers, body, raw }, (event) => accepted[platform.name].push(event));
    response.writeHead(status, headers).end(JSON.stringify(answer));
  });
  const settings = {
    META_API_URL: `${server.url}/meta`,
    GOOGLE_TOKEN_URL: `${server.url}/token`,
    GOOGLE_DATA_MANAGER_URL: `${server.url}/google`,
    LINKEDIN_API_URL: `${server.url}/linkedin`,
    TIKTOK_API_URL: `${server.url}/tiktok`,
  };
  return { accepted, outages, settings, close: server.close };
}
