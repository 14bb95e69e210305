// Reports a site's requests to Gatehouse's shield, for a site that has no log file. docs/shield-recipes.md has the steps.
// It needs the variables GATEHOUSE_URL and GATEHOUSE_DOMAIN, and the secret GATEHOUSE_API_KEY.

const GATHER_MS = 2000;
const MAX_WAITING = 1000;

/** Shared by the requests that one instance of the Worker serves, so that a busy site sends few reports. */
let waiting = [];

/** With Pseudo IPv4 on, Cloudflare makes up an address in 240.0.0.0/4. Only then is the other header its own. */
function clientOf({ headers }) {
  const address = headers.get("cf-connecting-ip");
  return /^2[45]\d\./.test(address) ? headers.get("cf-connecting-ipv6") : address;
}

function lineOf(request, status) {
  const { hostname, pathname, search } = new URL(request.url);
  const header = (name) => request.headers.get(name)?.slice(0, 1000);
  return JSON.stringify({
    time: Date.now(),
    address: clientOf(request),
    host: hostname,
    method: request.method,
    path: (pathname + search).slice(0, 2000),
    status,
    user_agent: header("user-agent"),
    referer: header("referer"),
    fetch_site: header("sec-fetch-site"),
    fetch_dest: header("sec-fetch-dest"),
  });
}

/** Every request waits, and the first to wake sends for all. So none depends on another request living long enough. */
async function reportSoon(env) {
  await new Promise((resolve) => setTimeout(resolve, GATHER_MS));
  const lines = waiting;
  waiting = [];
  if (lines.length === 0) return;
  const response = await fetch(`${env.GATEHOUSE_URL}/api/v1/sites/${encodeURIComponent(env.GATEHOUSE_DOMAIN)}/logs`, {
    method: "POST",
    headers: { authorization: `Bearer ${env.GATEHOUSE_API_KEY}` },
    body: lines.join("\n"),
    signal: AbortSignal.timeout(10_000),
  });
  const answer = await response.text();
  if (!response.ok) throw new Error(`${response.status} ${answer}`);
}

export default {
  async fetch(request, env, context) {
    context.passThroughOnException();
    const response = await fetch(request);
    if (waiting.length < MAX_WAITING) waiting.push(lineOf(request, response.status));
    context.waitUntil(reportSoon(env).catch((error) => console.error(`Gatehouse took no report: ${error.message}`)));
    return response;
  },
};
