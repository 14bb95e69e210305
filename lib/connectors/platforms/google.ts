import { LRUCache } from "lru-cache";
import { DELIVERED, type ErrorClass, type Outcome } from "@/lib/deliveries/outcome";
import { toMajorUnits } from "@/lib/money/money";
import { settings } from "@/lib/platform/config/settings";
import { MINUTE } from "@/lib/platform/durations";
import type { Connector, Conversion, Credentials } from "../connector";
import { type Answer, callPlatform, e164, hashed } from "./wire";

interface GoogleAnswer {
  requestId: string;
  requestStatusPerDestination: { requestStatus: string; errorInfo?: { errorCounts?: { reason: string }[] } }[];
  error: { message: string; details?: { fieldViolations?: { reason?: string; description?: string }[] }[] };
}

const accessTokens = new LRUCache<string, string>({ max: 1000, ttl: 30 * MINUTE });

/** Refusals that every conversion will meet until someone changes the account or the connection. */
const SET_UP_REASON = /INVALID_CONVERSION_ACTION_(ID|TYPE)|DESTINATION_ACCOUNT_|(TERMS|CONDITIONS)_NOT_SIGNED/;

/** The message is the same for every bad request. The cause is in the details. */
function explain({ message, details = [] }: GoogleAnswer["error"]): string {
  const violations = details.flatMap(({ fieldViolations = [] }) => fieldViolations);
  const causes = violations.map(({ reason, description }) => [reason, description].filter(Boolean).join(": "));
  return causes.join(" ") || message;
}

function failureOf({ status, retryAfter, body }: Answer<GoogleAnswer>): Outcome {
  const detail = (body.error && explain(body.error)) ?? `HTTP ${status}`;
  const isSetUpWrong = SET_UP_REASON.test(JSON.stringify(body.error?.details ?? []));
  if (status === 401 || status === 403 || isSetUpWrong) return { result: "credential", detail };
  if (status === 429) return { result: "rate_limited", detail, retryAfter };
  return { result: status >= 400 && status < 500 ? "permanent" : "transient", detail };
}

/** Calls with a cached access token, and refreshes it once if Google no longer takes it. */
async function callGoogle(
  path: string,
  credentials: Credentials,
  body: object | undefined,
  read: (body: Partial<GoogleAnswer>) => Outcome | undefined,
): Promise<Outcome> {
  const { client_id = "", client_secret = "", refresh_token = "" } = credentials;
  const grant = new URLSearchParams({ grant_type: "refresh_token", client_id, client_secret, refresh_token });
  const cached = accessTokens.get(String(grant));
  let token = cached;
  if (!token) {
    const refreshed = await callPlatform<{ access_token: string; error: string }>(
      settings().GOOGLE_TOKEN_URL,
      {},
      grant,
    );
    token = refreshed.body.access_token;
    const result = refreshed.status === 400 || refreshed.status === 401 ? "credential" : "transient";
    if (!token)
      return { result, detail: `Google refused the refresh token: ${refreshed.body.error ?? refreshed.status}` };
    accessTokens.set(String(grant), token);
  }
  const answer = await callPlatform<GoogleAnswer>(
    settings().GOOGLE_DATA_MANAGER_URL + path,
    { authorization: `Bearer ${token}` },
    body,
  );
  if (answer.status === 401) accessTokens.delete(String(grant));
  if (answer.status === 401 && cached) return callGoogle(path, credentials, body, read);
  return read(answer.body) ?? failureOf(answer);
}

/** Gmail ignores dots and anything after a plus, and so must the hash. */
function googleEmail(email: string | undefined): string | undefined {
  const lowered = email?.toLowerCase().replace(/\s/g, "");
  return lowered?.replace(
    /^([^@]*)(@(?:gmail|googlemail)\.com)$/,
    (_, local: string, domain) => local.replace(/\.|\+.*/g, "") + domain,
  );
}

function eventOf({
  id,
  occurredAt,
  value,
  email,
  hasConsent,
  signals: { gclid, gbraid, wbraid, phone },
}: Conversion): object {
  const userIdentifiers = [
    ...hashed(googleEmail(email)).map((emailAddress) => ({ emailAddress })),
    ...hashed(e164(phone)).map((phoneNumber) => ({ phoneNumber })),
  ];
  return {
    eventTimestamp: new Date(occurredAt).toISOString(),
    transactionId: id,
    eventSource: "WEB",
    adIdentifiers: { gclid, gbraid, wbraid: gbraid ? undefined : wbraid },
    ...(value && { conversionValue: Number(toMajorUnits(value)), currency: value.currency }),
    ...(userIdentifiers.length > 0 && { userData: { userIdentifiers } }),
    ...(hasConsent && { consent: { adUserData: "CONSENT_GRANTED" } }),
  };
}

function account(id: string | undefined): object | undefined {
  return id ? { accountType: "GOOGLE_ADS", accountId: id.replaceAll("-", "") } : undefined;
}

function classOfReason(reason: string): ErrorClass {
  if (SET_UP_REASON.test(reason)) return "credential";
  return /INTERNAL_ERROR|TOO_RECENT_CLICK/.test(reason) ? "transient" : "permanent";
}

export const google: Connector = {
  name: "google",
  label: "Google Ads",
  credentials: [
    { name: "customer_id", label: "Customer ID" },
    { name: "conversion_action_id", label: "Conversion action ID" },
    { name: "client_id", label: "OAuth client ID" },
    { name: "client_secret", label: "OAuth client secret", secret: true },
    { name: "refresh_token", label: "Refresh token", secret: true },
    { name: "login_customer_id", label: "Manager account ID", optional: true },
  ],
  requiredSignals: ["gclid", "gbraid", "wbraid"],
  maxAgeDays: 90,
  send(conversion, credentials) {
    const destination = {
      operatingAccount: account(credentials.customer_id),
      loginAccount: account(credentials.login_customer_id),
      productDestinationId: credentials.conversion_action_id,
    };
    const body = { destinations: [destination], encoding: "HEX", events: [eventOf(conversion)] };
    return callGoogle("/events:ingest", credentials, body, ({ requestId }) =>
      requestId ? { result: "received", receipt: requestId } : undefined,
    );
  },
  confirm(receipt, credentials) {
    const path = `/requestStatus:retrieve?requestId=${encodeURIComponent(receipt)}`;
    return callGoogle(path, credentials, undefined, ({ requestStatusPerDestination: [report] = [] }) => {
      if (!report) return;
      if (report.requestStatus === "PROCESSING") return { result: "received", receipt };
      const reason = report.errorInfo?.errorCounts?.[0]?.reason ?? report.requestStatus;
      return reason === "SUCCESS" || reason.includes("DUPLICATE_")
        ? DELIVERED
        : { result: classOfReason(reason), detail: reason };
    });
  },
};
