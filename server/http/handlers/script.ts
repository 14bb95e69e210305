import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { findSiteOfScript, findTrackedSite } from "@/lib/ingest/cross-tenant/find-tracked-site";
import { settings } from "@/lib/platform/config/settings";
import { notFound } from "@/lib/platform/errors";
import { memoize } from "@/lib/platform/process/memoize";
import { projectPath } from "@/lib/platform/process/project-path";
import { trackerConfigurationOf } from "@/lib/sites/tracker-configuration";
import type { Exchange, Handler } from "../exchange";

/** Built into a script's bytes, so that it works under any name. Read as `Served` in sdk/tracker/scripts. */
type Served = Record<string, string | boolean | string[]>;

const SCRIPT_HEADERS = {
  "content-type": "application/javascript",
  "access-control-allow-origin": "*",
  "cross-origin-resource-policy": "cross-origin",
  "x-content-type-options": "nosniff",
  vary: "accept-encoding",
};

const EXTENSIONS = new Map<string, Served>([
  ["hash", { hashBasedRouting: true }],
  ["manual", { autoCapturePageviews: false }],
  ["local", { captureOnLocalhost: true }],
  ["outbound-links", { outboundLinks: true }],
  ["file-downloads", { fileDownloads: true }],
  ["form-submissions", { formSubmissions: true }],
  ["tagged-events", { taggedEvents: true }],
  ["pageview-props", { readsEventAttributes: true }],
  ["exclusions", { readsExclusions: true }],
  ["batch", { batch: true }],
  // Every script does what these ask for.
  ["revenue", {}],
  ["compat", {}],
  ["pageleave", {}],
]);

const IN_CORE = ["hashBasedRouting", "autoCapturePageviews", "captureOnLocalhost"];
const SHARED_SCRIPT = /^\/js\/(?:script|plausible|analytics)((?:\.[a-z-]+)*)\.js$/;
const SITE_SCRIPT = /^\/js\/(pa-[\w-]{1,64})\.js$/;

const IDENTITY_SCRIPT = /^\/js\/identity\/([\w.:/-]{1,260})\.js$/;

function bundleFor(options: string[]): string {
  if (options.includes("hostsEmbeds")) return "embed-host";
  if (options.includes("linkedDomains")) return "identity";
  return options.every((option) => IN_CORE.includes(option)) ? "core" : "full";
}

const buildScript = memoize((json) => {
  const bundle = bundleFor(Object.keys(JSON.parse(json)));
  const plain = Buffer.from(`(served=>{${readFileSync(projectPath(`dist/tracker/${bundle}.js`), "utf8")}})(${json});`);
  return { plain, gzipped: gzipSync(plain, { level: 9 }), etag: `W/"${hash("sha1", plain, "base64url")}"` };
});

function sharedOptions(path: string): Served | undefined {
  if (path === "/js/embed.host.js") return { hostsEmbeds: true };
  if (path === "/js/p.js") return { takesCommands: true, autoCapturePageviews: false };
  const names = SHARED_SCRIPT.exec(path)?.[1]?.split(".").slice(1).sort();
  if (!names?.every((name) => EXTENSIONS.has(name))) return undefined;
  return Object.assign({}, ...names.map((name) => EXTENSIONS.get(name)));
}

async function siteOptions(scriptId: string): Promise<Served | undefined> {
  const site = await findSiteOfScript(scriptId);
  if (!site) return undefined;
  const switches = trackerConfigurationOf(site);
  return {
    waitsForInit: true,
    domain: site.domain,
    endpoint: `${settings().BASE_URL}/api/event`,
    taggedEvents: true,
    hashBasedRouting: switches.hash_based_routing,
    trackReplaceState: switches.track_replace_state,
    track404Pages: switches.track_404_pages,
    outboundLinks: switches.outbound_links,
    fileDownloads: switches.file_downloads,
    formSubmissions: switches.form_submissions,
  };
}

async function identityOptions(domain: string): Promise<Served | undefined> {
  const identity = (await findTrackedSite(domain))?.identity;
  return identity ? { domain, needsConsent: identity.needsConsent, linkedDomains: identity.linkedDomains } : undefined;
}

async function optionsFor(path: string): Promise<Served | undefined> {
  const scriptId = SITE_SCRIPT.exec(path)?.[1];
  const domain = IDENTITY_SCRIPT.exec(path)?.[1];
  if (scriptId) return siteOptions(scriptId);
  return domain ? identityOptions(domain) : sharedOptions(path);
}

async function sendScript({ request, response, path }: Exchange): Promise<void> {
  const served = await optionsFor(path);
  if (!served) throw notFound("Script");
  const { plain, gzipped, etag } = buildScript(JSON.stringify(served));
  const headers = { ...SCRIPT_HEADERS, etag, "cache-control": `public, max-age=${served.domain ? 60 : 86_400}` };
  if (request.headers["if-none-match"] === etag) {
    response.writeHead(304, headers).end();
  } else if (request.headers["accept-encoding"]?.includes("gzip")) {
    response.writeHead(200, { ...headers, "content-encoding": "gzip" }).end(gzipped);
  } else {
    response.writeHead(200, headers).end(plain);
  }
}

export const scriptHandler: Handler = (exchange) =>
  exchange.path.startsWith("/js/") ? sendScript(exchange) : undefined;
