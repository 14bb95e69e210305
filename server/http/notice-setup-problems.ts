import { settings } from "@/lib/platform/config/settings";
import { MINUTE } from "@/lib/platform/durations";
import { log } from "@/lib/platform/monitoring/log";
import { publishServerReport } from "@/lib/platform/monitoring/server-report";
import { perProcess } from "@/lib/platform/process/per-process";
import { type Exchange, headerOf } from "./exchange";

const FORWARDING_HEADERS = ["x-forwarded-for", "forwarded", "x-real-ip", "cf-connecting-ip"];
const LOCAL_HOST = /^(localhost|127\.[\d.]+|\[::1\]|0\.0\.0\.0)(:\d+)?$/i;

/** Another host's start replaces the report, so a problem that lasts is published again. */
const REPEAT_AFTER = 10 * MINUTE;

const noticed = perProcess("setup problems", () => new Map<string, { text: string; at: number }>());

function findProxyProblem({ request, client }: Exchange): string | undefined {
  // Anyone on the internet can send these headers, and must not be able to have us suggest trusting them.
  if (client.viaProxy || client.address.range() === "unicast") return;
  if (!FORWARDING_HEADERS.some((name) => request.headers[name])) return;
  return `Requests come through a proxy at ${client.address} that TRUSTED_PROXIES does not name. All its clients share that address, so one person's wrong passwords can lock everybody out. Add it to TRUSTED_PROXIES and restart.`;
}

function findAddressProblem({ request }: Exchange): string | undefined {
  const { BASE_URL } = settings();
  const host = headerOf(request, "x-forwarded-host") ?? request.headers.host ?? "";
  if (LOCAL_HOST.test(host) || !LOCAL_HOST.test(new URL(BASE_URL).host) || !/^[\w.:[\]-]{1,100}$/.test(host)) return;
  return `Gatehouse was reached as ${host}, but snippets, links and mail name ${BASE_URL}. Set BASE_URL to the public address and restart.`;
}

let publishing = Promise.resolve();

/** One after another, so that an earlier report cannot overwrite a later one. */
function publish(): Promise<void> {
  const problems = [...noticed().values()].map(({ text }) => text);
  publishing = publishing
    .then(() => publishServerReport(problems))
    .catch((error) => log().warn({ err: error }, "the server's report was not saved"));
  return publishing;
}

/** A start may have mended the settings, so what the last run noticed no longer counts. */
export function forgetSetupProblems(): Promise<void> {
  noticed().clear();
  return publish();
}

/** For pages and the API. Events are left out, because a site's own server rightly forwards its visitors' addresses. */
export function noticeSetupProblems(exchange: Exchange): void {
  const found = { proxy: findProxyProblem(exchange), address: findAddressProblem(exchange) };
  for (const [kind, text] of Object.entries(found)) {
    if (!text || Date.now() - (noticed().get(kind)?.at ?? 0) < REPEAT_AFTER) continue;
    noticed().set(kind, { text, at: Date.now() });
    log().warn(text);
    void publish();
  }
}
