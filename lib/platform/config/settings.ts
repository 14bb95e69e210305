import path from "node:path";
import { z } from "zod";
import { isAddressRange, parseAddress } from "../network/address";
import { perProcess } from "../process/per-process";

function urlOf(...schemes: string[]): z.ZodURL {
  const error = `must be a URL starting with ${schemes.map((scheme) => `${scheme}://`).join(" or ")}`;
  return z.url({ protocol: new RegExp(`^(${schemes.join("|")})$`), error });
}

function wholeNumber(min: number, max: number): z.ZodCoercedNumber {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

function oneOf<const Values extends readonly [string, ...string[]]>(...values: Values): z.ZodType<Values[number]> {
  return z.enum(values, { error: `must be one of ${values.join(", ")}` });
}

function listOf(item: z.ZodType<string, string>, defaults: string[] = []): z.ZodType<string[]> {
  return z
    .string()
    .default(defaults.join(","))
    .transform((text) => text.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(item));
}

function rangeOr(...keywords: string[]): z.ZodType<string, string> {
  const expected = ["an address", "a CIDR range", ...keywords].join(" or ");
  return z.string().refine((entry) => keywords.includes(entry) || isAddressRange(entry), {
    error: ({ input }) => `has "${input}", which is not ${expected}`,
  });
}

const flag = z.stringbool({ error: "must be true or false" });

const schema = z.object({
  PORT: wholeNumber(1, 65535).default(3000),
  HOST: z.string().default("127.0.0.1"),
  BASE_URL: urlOf("http", "https")
    .refine((url) => !URL.canParse(url) || new URL(url).pathname === "/", "must not have a path")
    .optional(),
  DATA_DIR: z.string().default("./data"),
  LOG_LEVEL: oneOf("debug", "info", "warn", "error", "silent").default("info"),
  REQUEST_LOG: flag.default(false),
  SECRET_KEY: listOf(z.string().min(32, "must be at least 32 characters")),

  DATABASE_URL: urlOf("postgres", "postgresql").optional(),
  POSTGRES_HOME: z.string().optional(),
  CLICKHOUSE_URL: urlOf("http", "https").optional(),
  CLICKHOUSE_CLUSTER: z
    .string()
    .regex(/^[\w-]+$/, "must be a cluster's name")
    .optional(),
  FILE_STORE_URL: urlOf("http", "https").optional(),
  ROLLUP_MIN_EVENTS: wholeNumber(0, 1e15).default(100_000),
  INBOX_LIMIT: wholeNumber(1, 1e12).default(2_000_000),
  SITE_EVENT_RATE: wholeNumber(1, 1e9).optional(),
  METRICS_TOKEN: z.string().min(16, "must be at least 16 characters").optional(),
  REDIS_URL: urlOf("redis", "rediss").optional(),

  SMTP_URL: urlOf("smtp", "smtps").optional(),
  MAIL_FROM: z.string().includes("@", "must hold an email address").optional(),
  GITHUB_CLIENT_ID: z.string().optional(),
  GITHUB_CLIENT_SECRET: z.string().optional(),
  GOOGLE_CLIENT_ID: z.string().optional(),
  GOOGLE_CLIENT_SECRET: z.string().optional(),
  OIDC_ISSUER: urlOf("http", "https").optional(),
  OIDC_CLIENT_ID: z.string().optional(),
  OIDC_CLIENT_SECRET: z.string().optional(),
  OIDC_EMAIL_CLAIM: listOf(z.string(), ["email"]),
  OIDC_TRUST_EMAIL: flag.default(false),
  OIDC_NAME: z.string().default("single sign-on"),
  REGISTRATION: oneOf("open", "invite").default("open"),
  API_RATE_LIMIT: wholeNumber(1, 10_000_000).default(6000),

  OPERATOR_TOKEN: z
    .string()
    .regex(/^\S{16,}$/, "must be at least 16 characters, without spaces")
    .optional(),
  ORGANIZATION_CREATORS: oneOf("anyone", "confirmed", "operators").default("anyone"),
  ORGANIZATIONS_PER_USER: wholeNumber(0, 1e9).optional(),
  REFUSE_THROWAWAY_MAIL: flag.default(false),
  LIMIT_SITES: wholeNumber(0, 1e9).optional(),
  LIMIT_LINKS: wholeNumber(0, 1e9).optional(),
  LIMIT_MEMBERS: wholeNumber(1, 1e9).optional(),
  LIMIT_MONTHLY_EVENTS: wholeNumber(0, 1e15).optional(),
  SHORT_LINK_HOST: z
    .string()
    .toLowerCase()
    .regex(/^([a-z0-9-]+\.)+[a-z][a-z0-9-]+$/, "must be a host name, such as go.example.net")
    .optional(),

  TRUSTED_PROXIES: listOf(rangeOr("private", "cloudflare")),
  KNOWN_CLIENTS: listOf(rangeOr()),
  CLIENT_IP_HEADER: z
    .string()
    .regex(/^[\w-]+$/, "must be a header name")
    .toLowerCase()
    .default("x-forwarded-for"),
  REQUIRE_PROXY: flag.default(false),
  DNS_SERVERS: listOf(z.string().refine((entry) => parseAddress(entry), "must list addresses, with or without a port")),

  GEO_DATABASE: z.string().optional(),
  DATA_CENTRE_RANGE_URLS: listOf(urlOf("http", "https"), [
    "https://ip-ranges.amazonaws.com/ip-ranges.json",
    "https://www.gstatic.com/ipranges/cloud.json",
    "https://www.microsoft.com/en-us/download/details.aspx?id=56519",
    "https://docs.oracle.com/iaas/tools/public_ip_ranges.json",
    "https://digitalocean.com/geo/google.csv",
    "https://geoip.linode.com/",
    "https://geofeed.constant.com/",
  ]),
  EXCHANGE_RATES: listOf(
    z.string().regex(/^[A-Z]{3}=(?=.*[1-9])\d+(\.\d+)?$/, "must list rates such as USD=1,EUR=0.92"),
  ),

  EXTENSION_MODULE: z.string().optional(),
  LINK_BLOCKED_HOSTS: listOf(z.string().toLowerCase()),
  WEBHOOK_ALLOWED_RANGES: listOf(rangeOr()),
  CONNECTORS_ENABLED: flag.default(true),
  META_API_URL: urlOf("http", "https").default("https://graph.facebook.com/v26.0"),
  GOOGLE_DATA_MANAGER_URL: urlOf("http", "https").default("https://datamanager.googleapis.com/v1"),
  GOOGLE_ANALYTICS_URL: urlOf("http", "https").default("https://analyticsdata.googleapis.com/v1beta"),
  GOOGLE_AUTH_URL: urlOf("http", "https").default("https://accounts.google.com/o/oauth2/v2/auth"),
  GOOGLE_TOKEN_URL: urlOf("http", "https").default("https://oauth2.googleapis.com/token"),
  LINKEDIN_API_URL: urlOf("http", "https").default("https://api.linkedin.com/rest"),
  LINKEDIN_VERSION: z
    .string()
    .regex(/^\d{6}$/, "must be a year and month, such as 202610")
    .default("202610"),
  TIKTOK_API_URL: urlOf("http", "https").default("https://business-api.tiktok.com/open_api/v1.3"),

  CLOUDFLARE_BASE_URL: urlOf("http", "https").default("https://api.cloudflare.com/client/v4"),
  SHIELD_BANNABLE_RANGES: listOf(rangeOr()),
  CRAWLER_RANGE_URLS: listOf(urlOf("http", "https"), [
    "https://developers.google.com/static/crawling/ipranges/common-crawlers.json",
    "https://developers.google.com/static/crawling/ipranges/special-crawlers.json",
    "https://www.bing.com/toolbox/bingbot.json",
    "https://search.developer.apple.com/applebot.json",
    "https://duckduckgo.com/duckduckbot.json",
    "https://openai.com/gptbot.json",
    "https://openai.com/searchbot.json",
    "https://openai.com/chatgpt-user.json",
    "https://claude.com/crawling/bots.json",
    "https://www.perplexity.ai/perplexitybot.json",
    "https://www.perplexity.ai/perplexity-user.json",
  ]),
});

export const SETTING_NAMES: string[] = Object.keys(schema.shape);

export type Settings = z.output<typeof schema> & { BASE_URL: string };

const SET_TOGETHER = [
  ["GITHUB_CLIENT_ID", "GITHUB_CLIENT_SECRET"],
  ["GOOGLE_CLIENT_ID", "GOOGLE_CLIENT_SECRET"],
  ["OIDC_ISSUER", "OIDC_CLIENT_ID", "OIDC_CLIENT_SECRET"],
];

export function parseSettings(environment: Record<string, string | undefined>): Settings {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value?.trim()));
  const parsed = schema.safeParse(given);
  if (!parsed.success) {
    throw new Error(parsed.error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`).join(" "));
  }
  const partial = SET_TOGETHER.find((names) => new Set(names.map((name) => name in given)).size > 1);
  if (partial) throw new Error(`${partial.join(" and ")} must be set together.`);
  const values = parsed.data;
  if (values.REQUIRE_PROXY && values.TRUSTED_PROXIES.length === 0) {
    throw new Error("REQUIRE_PROXY needs TRUSTED_PROXIES, or every request would be refused.");
  }
  if (values.BASE_URL && values.SHORT_LINK_HOST === new URL(values.BASE_URL).hostname) {
    throw new Error("SHORT_LINK_HOST must differ from the host of BASE_URL.");
  }
  return {
    ...values,
    BASE_URL: new URL(values.BASE_URL ?? `http://localhost:${values.PORT}`).origin,
    DATA_DIR: path.resolve(values.DATA_DIR),
  };
}

export const settings: () => Settings = perProcess("settings", () => parseSettings(process.env));

/** For the values that the supervisor fills in before any other process starts. */
export function storeUrl(name: "DATABASE_URL" | "CLICKHOUSE_URL"): string {
  const url = settings()[name];
  if (!url) throw new Error(`${name} is not set.`);
  return url;
}
