import { generateKeyPairSync, hash, randomUUID } from "node:crypto";
import { text } from "node:stream/consumers";
import { jwtVerify } from "jose";
import { serve } from "./http";

const SCOPE = "https://www.googleapis.com/auth/analytics.readonly";
const CLIENT = { client_id: "client", client_secret: "client-secret" };
/** Google may send fewer rows than were asked for. */
const PAGE_ROWS = 2;
const DAYS = ["2024-01-01", "2024-01-02", "2024-01-03"];

const METRICS = {
  totalUsers: "10",
  sessions: "12",
  screenPageViews: "30",
  userEngagementDuration: "599.6",
  eventCount: "15",
  "sessions - engagedSessions": "3",
};
const DIMENSIONS = {
  sessionSource: "google",
  sessionDefaultChannelGroup: "Organic Search",
  sessionMedium: "organic",
  sessionCampaignName: "(organic)",
  sessionManualAdContent: "(not set)",
  sessionGoogleAdsKeyword: "(not set)",
  hostName: "www.shop.example",
  pagePath: "/pricing?plan=a",
  landingPage: "/pricing",
  eventName: "click",
  linkUrl: "https://elsewhere.example/",
  countryId: "DE",
  region: "Berlin",
  city: "Berlin",
  deviceCategory: "mobile",
  browser: "Safari (in-app)",
  operatingSystem: "Macintosh",
  operatingSystemVersion: "14.2",
};

export const googleError = (code, status, message) => [code, { error: { code, status, message } }];

function report({ dateRanges: [{ startDate, endDate }], dimensions, metrics, limit = 10_000, offset = 0, orderBys }) {
  const values = metrics.map(({ name, expression }) => METRICS[expression ?? name]);
  const isKnown = dimensions.every(({ name }) => name === "date" || name in DIMENSIONS) && values.every(Boolean);
  const fits = dimensions.length <= 9 && metrics.length <= 10 && limit <= 250_000 && orderBys.length > 0;
  if (!isKnown || !fits || startDate < "2015-08-14" || startDate > endDate) {
    return googleError(400, "INVALID_ARGUMENT", "The request is not valid.");
  }
  const rows = DAYS.filter((day) => day >= startDate && day <= endDate).map((day) => ({
    dimensionValues: dimensions.map(({ name }) => ({ value: DIMENSIONS[name] ?? day.replaceAll("-", "") })),
    metricValues: values.map((value) => ({ value })),
  }));
  const page = { rows: rows.slice(offset, offset + Math.min(limit, PAGE_ROWS)), rowCount: rows.length };
  const metadata = { timeZone: "Europe/Berlin", subjectToThresholding: dimensions.length === 4 };
  return [200, { dimensionHeaders: dimensions, metricHeaders: metrics, metadata, ...(rows.length > 0 && page) }];
}

/** Google's consent page, token endpoint and Data API, with property 1, which has the same figures on three days. */
export async function serveGoogleAnalytics() {
  const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const keyFile = {
    client_email: "reader@project.iam.example",
    private_key: privateKey.export({ type: "pkcs8", format: "pem" }),
  };
  const [consents, accessToken] = [new Map(), randomUUID()];
  const google = {
    keyFile,
    oauth: { ...CLIENT, refresh_token: randomUUID() },
    /** The bodies of the report requests so far. */
    requests: [],
    /** May answer a report request in Google's place. */
    interfere: () => undefined,
    isConsentGiven: true,
  };

  function consent(query) {
    const isValid = query.client_id === CLIENT.client_id && query.response_type === "code" && query.scope === SCOPE;
    const code = randomUUID();
    if (isValid) consents.set(code, query);
    const outcome = google.isConsentGiven ? { code } : { error: "access_denied" };
    return `${query.redirect_uri}?${new URLSearchParams({ ...outcome, state: query.state })}`;
  }

  async function token(form) {
    const granted = { access_token: accessToken, expires_in: 3599 };
    const isClient = form.client_id === CLIENT.client_id && form.client_secret === CLIENT.client_secret;
    if (form.grant_type === "refresh_token")
      return isClient && form.refresh_token === google.oauth.refresh_token && granted;
    if (form.grant_type === "authorization_code") {
      const asked = consents.get(form.code);
      consents.delete(form.code);
      const isProven = asked?.code_challenge === hash("sha256", form.code_verifier, "base64url");
      const lasting = asked?.access_type === "offline" && { refresh_token: google.oauth.refresh_token };
      return isClient && isProven && asked.redirect_uri === form.redirect_uri && { ...granted, ...lasting };
    }
    const expected = { issuer: keyFile.client_email, audience: `${server.url}/token`, algorithms: ["RS256"] };
    const { payload } = await jwtVerify(form.assertion, publicKey, expected).catch(() => ({}));
    const isAssertion = form.grant_type === "urn:ietf:params:oauth:grant-type:jwt-bearer";
    return isAssertion && payload?.scope === SCOPE && payload.exp - payload.iat <= 3600 && granted;
  }

  async function answer(request, path) {
    const body = await text(request);
    if (path === "/token") {
      const granted = await token(Object.fromEntries(new URLSearchParams(body)));
      return granted ? [200, granted] : [400, { error: "invalid_grant", error_description: "The grant is not valid." }];
    }
    if (request.headers.authorization !== `Bearer ${accessToken}`)
      return googleError(401, "UNAUTHENTICATED", "No token.");
    if (path !== "/properties/1:runReport") return googleError(403, "PERMISSION_DENIED", "No access to this property.");
    google.requests.push(JSON.parse(body));
    return (await google.interfere(JSON.parse(body))) ?? report(JSON.parse(body));
  }

  const server = await serve(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, server.url);
    if (pathname === "/auth")
      return response.writeHead(302, { location: consent(Object.fromEntries(searchParams)) }).end();
    const [status, body] = await answer(request, pathname);
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
  const settings = {
    GOOGLE_ANALYTICS_URL: server.url,
    GOOGLE_TOKEN_URL: `${server.url}/token`,
    GOOGLE_AUTH_URL: `${server.url}/auth`,
    GOOGLE_CLIENT_ID: CLIENT.client_id,
    GOOGLE_CLIENT_SECRET: CLIENT.client_secret,
  };
  return Object.assign(google, { settings, close: server.close });
}
