import { expect } from "vitest";
import { scanBy } from "./access-log";
import { client } from "./http";

export const LOADED_SITE = "load.test";
export const PATIENTLY = { timeout: 100_000, interval: 200 };

/** The status of a request, or 0 if nothing answered. */
export const statusOf = (request) =>
  request.then(
    ({ status }) => status,
    () => 0,
  );

export const healthOf = (url) => statusOf(client(null, url).get("/api/health"));

export const viewPage = (url, page) =>
  statusOf(client(null, url).post("/api/event", { n: "pageview", d: LOADED_SITE, u: `https://${LOADED_SITE}${page}` }));

/** Sends pageviews, each to a page of its own, until told to stop. `stop` returns the pages that were acknowledged. */
export function sendLoad(url) {
  const pages = [];
  const refusals = [];
  let sending = true;
  const senders = Array.from({ length: 4 }, async () => {
    while (sending) {
      const page = `/${crypto.randomUUID()}`;
      const status = await viewPage(url, page);
      if (status === 202) pages.push(page);
      else {
        refusals.push(status);
        await expect.poll(async () => !sending || (await healthOf(url)) === 200, PATIENTLY).toBe(true);
      }
    }
  });
  return {
    refusals,
    async untilMore(count) {
      const target = pages.length + count;
      await expect.poll(() => pages.length, { ...PATIENTLY, interval: 20 }).toBeGreaterThan(target);
    },
    async stop() {
      sending = false;
      await Promise.all(senders);
      return pages;
    },
  };
}

/** The pages that were not counted exactly once. */
async function miscounted(api, pages) {
  const counts = new Map();
  const query = { site_id: LOADED_SITE, metrics: ["pageviews"], date_range: "all", dimensions: ["event:page"] };
  for (let offset = 0; counts.size === offset; offset += 10_000) {
    const { results = [] } = (await api.post("/api/v2/query", { ...query, pagination: { offset } })).body;
    for (const { dimensions, metrics } of results) counts.set(dimensions[0], metrics[0]);
  }
  return pages.filter((page) => counts.get(page) !== 1);
}

export const expectCountedOnce = (api, pages) => expect.poll(() => miscounted(api, pages), PATIENTLY).toEqual([]);

let scanners = 0;

/** Earns a ban and queues a mail. Returns a check that each happened once, even though the log is then sent again. */
export async function startChores(api, mailbox) {
  const address = `203.0.113.${++scanners}`;
  const email = `${crypto.randomUUID()}@example.com`;
  const log = scanBy(address);
  const sendLog = () => api.post(`/api/v1/sites/${LOADED_SITE}/logs`, log);
  expect((await sendLog()).status).toBe(200);
  expect((await api.post("/api/v1/invitations", { emails: email })).status).toBe(201);

  return async function expectDoneOnce() {
    // An attempt that is cut off just after sending is repeated, under the Message-ID that marks it as the same mail.
    await expect.poll(() => new Set(mailbox.sentTo(email).map(({ messageId }) => messageId)).size, PATIENTLY).toBe(1);
    await expect.poll(() => statusOf(sendLog()), PATIENTLY).toBe(200);
    const { data } = (await api.get(`/api/v1/sites/${LOADED_SITE}/bans`)).body;
    expect(data.filter((ban) => ban.address === address)).toHaveLength(1);
  };
}
