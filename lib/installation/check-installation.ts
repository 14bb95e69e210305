import { z } from "zod";
import { settings } from "@/lib/platform/config/settings";
import { SECOND } from "@/lib/platform/durations";
import { fieldError, isAppError } from "@/lib/platform/errors";
import { defineRateLimit } from "@/lib/platform/limits/rate-limit";
import { fetchPublicUrl } from "@/lib/platform/network/fetch-public-url";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { Site } from "@/lib/platform/prisma/client";
import { compileExclusions } from "@/lib/sites/exclusions/exclusion-rules";
import { findSite } from "@/lib/sites/find-site";
import { scriptIdOf } from "@/lib/sites/tracker-configuration";
import { type Diagnosis, diagnosePage, type Expected, type Problem, problemSchema } from "./diagnose-page";
import { describeFailure, fetchFollowing } from "./fetch-page";
import { readPage } from "./read-page";

const TIME_ALLOWED = 20 * SECOND;

const checksByOrganization = defineRateLimit("installation-check", () => ({ attempts: 60, perSeconds: 600 }));

const output = z.object({
  url: z.string().describe("The page that was read, after redirects."),
  ok: z.boolean(),
  problems: z.array(problemSchema),
});

export type InstallationCheck = z.output<typeof output>;

/** An event for no site: an instance answers 202 to it and counts nothing. */
const TRIAL_EVENT = JSON.stringify({ n: "pageview", u: "https://installation-check.invalid/" });

function pageToCheck({ domain }: Site, given?: string | null): URL {
  const home = `https://${domain}`;
  const text = !given ? home : /^[a-z]+:\/\//i.test(given) || given.startsWith("/") ? given : `https://${given}`;
  const url = URL.canParse(text, home) ? new URL(text, home) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw fieldError("invalid", "url", `Enter the address of a page, such as ${home}/blog.`);
  }
  return url;
}

/** A script or an endpoint on another host than this instance's is a proxy, which may be set up wrongly. */
async function checkProxy(
  { script, endpoint }: NonNullable<Diagnosis["found"]>,
  instance: URL,
  deadline: number,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  if (script.host !== instance.host) {
    const outcome = await fetchFollowing(script, deadline).then(async ({ response }) => {
      if (!response.ok) return `It answers ${response.status}.`;
      return (await response.text()).includes("Gatehouse") ? undefined : "It is not Gatehouse's script.";
    }, describeFailure);
    if (outcome)
      problems.push({ code: "script_not_served", message: `The script at ${script} does not load. ${outcome}` });
  }
  if (endpoint.host !== instance.host) {
    const outcome = await fetchPublicUrl(endpoint, { method: "POST", body: TRIAL_EVENT }).then(
      ({ status }) => ([200, 202].includes(status) ? undefined : `It answers ${status}.`),
      describeFailure,
    );
    if (outcome)
      problems.push({ code: "events_not_forwarded", message: `Events sent to ${endpoint} do not arrive. ${outcome}` });
  }
  return problems;
}

async function examine(start: URL, mayUseHttp: boolean, expected: Expected): Promise<Omit<InstallationCheck, "ok">> {
  const deadline = Date.now() + TIME_ALLOWED;
  let fetched: Awaited<ReturnType<typeof fetchFollowing>>;
  try {
    fetched = await fetchFollowing(start, deadline).catch((error) => {
      if (!mayUseHttp || isAppError(error)) throw error;
      return fetchFollowing(new URL(start.href.replace(/^https/, "http")), deadline).catch((second) =>
        Promise.reject(isAppError(second) ? second : error),
      );
    });
  } catch (error) {
    const code = isAppError(error, "forbidden") ? "private_address" : "unreachable";
    return {
      url: start.href,
      problems: [{ code, message: `${start} could not be fetched. ${describeFailure(error)}` }],
    };
  }
  const { url, response } = fetched;
  if (!response.ok) {
    const message = `${url} answers ${response.status}. If a sign-in or a bot filter guards it, visit the page yourself instead.`;
    return { url: url.href, problems: [{ code: "bad_status", message }] };
  }
  const page = readPage(url, await response.text(), response.headers.get("content-security-policy"));
  const { problems, found } = diagnosePage(page, expected);
  return {
    url: url.href,
    problems: [...problems, ...(found ? await checkProxy(found, expected.instance, deadline) : [])],
  };
}

export const checkInstallation = defineOperation({
  name: "sites.check_installation",
  summary: "Fetch one of a site's pages, and say what would keep it from being counted.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: z.object({
    domain: z.string(),
    url: z.string().trim().max(2000).nullish().describe("The home page unless given."),
  }),
  output,
  async orchestrate({ transact, caller }, { domain, url: given }) {
    const { site, exclusions } = await transact(async ({ db }) => {
      const site = await findSite({ db, caller }, domain);
      return { site, exclusions: await db.exclusion.findMany({ where: { siteId: site.id } }) };
    });
    const start = pageToCheck(site, given);
    await checksByOrganization.consume(caller.organizationId);
    const { url, problems } = await examine(start, !given?.includes("://"), {
      domain: site.domain,
      scriptIds: [scriptIdOf(site), scriptIdOf({ ...site, adoptedScriptId: null })],
      instance: new URL(settings().BASE_URL),
      exclusions: compileExclusions(exclusions),
    });
    return { url, ok: problems.length === 0, problems };
  },
});
