import { APIError } from "cloudflare/core/error";
import { AccessRules } from "cloudflare/resources/firewall/access-rules";
import { Lists } from "cloudflare/resources/rules/lists/lists";
import { Rulesets } from "cloudflare/resources/rulesets/rulesets";
import { createClient } from "cloudflare/tree-shakable";
import { settings } from "@/lib/platform/config/settings";
import { messageOf } from "@/lib/platform/errors";

export interface Edge {
  zone_id: string;
  rulesets: Rulesets;
  lists: Lists;
  accessRules: AccessRules;
}

/** The package does not throw on a 200 whose envelope says that the call failed. */
const fetchChecked: typeof fetch = async (url, init) => {
  const response = await fetch(url, init);
  const body = await response.text();
  const hasFailed = response.ok && /^\s*\{/.test(body) && JSON.parse(body).success === false;
  return new Response(body || null, { status: hasFailed ? 400 : response.status, headers: response.headers });
};

export function connectToEdge(zoneId: string, apiToken: string): Edge {
  const client = createClient({
    resources: [],
    apiToken,
    // Otherwise these are read from the operator's environment and sent beside the tenant's token.
    apiKey: null,
    apiEmail: null,
    userServiceKey: null,
    baseURL: settings().CLOUDFLARE_BASE_URL,
    // A retried POST could add a rule twice. The next sync reads before it writes.
    maxRetries: 0,
    timeout: 20_000,
    fetch: fetchChecked,
  });
  return {
    zone_id: zoneId,
    rulesets: new Rulesets(client),
    lists: new Lists(client),
    accessRules: new AccessRules(client),
  };
}

export interface Refusal {
  /** Absent when Cloudflare did not answer. */
  status?: number;
  code?: number;
  message: string;
  retryAfterSeconds?: number;
}

export function refusalOf(error: unknown): Refusal {
  if (!(error instanceof APIError) || !error.status) return { message: messageOf(error) };
  const [first] = error.errors ?? [];
  return {
    status: error.status,
    code: first?.code,
    message: first?.message ?? `HTTP ${error.status}`,
    retryAfterSeconds: Number(error.headers?.get("retry-after")) || undefined,
  };
}

/** Cloudflare said no to this one thing. Anything else, such as a rate limit or an outage, ends the whole sync. */
export function explainOrRethrow(error: unknown): string {
  const { status, message } = refusalOf(error);
  if (status === 400 || status === 409) return message;
  throw error;
}
