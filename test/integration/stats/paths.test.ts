import { expect, test } from "vitest";
import { HOUR, MINUTE } from "@/lib/platform/durations";
import { useGatehouse } from "../../support/gatehouse";
import { siteUnderTest } from "../../support/stats";

useGatehouse();

const START = Date.parse("2024-03-05T10:00:00Z");

/** One visit, a minute between steps. A step is a path or an event's name, and `Paid:5` has revenue. */
function walk(visitor, steps, start = START) {
  return steps.split(" ").map((step, index) => {
    const [name, amount] = step.split(":");
    return {
      visitor,
      timestamp: new Date(start + index * MINUTE).toISOString(),
      ...(name.startsWith("/") ? { pathname: name } : { name }),
      ...(amount && { revenue: { amount, currency: "EUR" } }),
    };
  });
}

test("sequential, strict and flexible funnels, with revenue and a comparison", async () => {
  const site = await siteUnderTest();
  const goal_ids = [];
  for (const goal of [{ page_path: "/cart" }, { event_name: "Address" }, { event_name: "Paid", currency: "EUR" }]) {
    goal_ids.push((await site.addGoal(goal)).id);
  }
  await site.backfill([
    ...walk("straight", "/ /cart /cart Address Address Paid:10.10"),
    ...walk("second try", "/cart /faq /cart Address Paid:20"),
    ...walk("wanders", "/cart /faq Address Paid:40"),
    ...walk("skips", "/cart Paid:80"),
    ...walk("stops", "/cart Address"),
    ...walk("never entered", "Address Paid:1000"),
    ...walk("yesterday", "/cart Address", START - 24 * HOUR),
  ]);
  async function count(funnel_type, rest) {
    const { body: funnel } = await site.api.put(`${site.path}/funnels`, { name: funnel_type, funnel_type, goal_ids });
    const day = { site_id: site.domain, date_range: ["2024-03-05", "2024-03-05"] };
    return (await site.api.post("/api/v1/stats/funnel", { ...day, funnel_id: funnel.id, ...rest })).body;
  }
  const brief = ({ steps }) => steps.map(({ visitors, dropoff, revenue }) => [visitors, dropoff, revenue?.value]);

  const sequential = await count("sequential", { include: { compare: { mode: "previous_period" } } });
  expect(brief(sequential)).toEqual([
    [5, 0, undefined],
    [4, 1, undefined],
    [3, 1, 70.1],
  ]);
  expect(sequential.steps[2].revenue_per_visitor).toMatchObject({ value: 23.366, currency: "EUR" });
  expect(brief(sequential.comparison)).toEqual([
    [1, 0, undefined],
    [1, 0, undefined],
    [0, 1, 0],
  ]);
  expect([sequential.all_visitors, sequential.comparison.all_visitors]).toEqual([6, 1]);
  expect(brief(await count("strict"))).toEqual([
    [5, 0, undefined],
    [3, 2, undefined],
    [2, 1, 30.1],
  ]);
  expect(brief(await count("flexible"))).toEqual([
    [5, 0, undefined],
    [4, 1, undefined],
    [4, 1, 150.1],
  ]);
});

test("a journey goes through events, and says who left", async () => {
  const site = await siteUnderTest();
  const timestamp = new Date(START + MINUTE).toISOString();
  await site.backfill([
    ...walk("a", "/pricing Signup /welcome"),
    ...walk("b", "/pricing Signup"),
    ...walk("c", "/pricing"),
    ...walk("d", "/blog"),
    // Within one second: a click on the old page, the new page, and an event on that.
    ...walk("e", "/pricing"),
    { visitor: "e", timestamp, name: "Greeted", pathname: "/welcome" },
    { visitor: "e", timestamp, pathname: "/welcome" },
    { visitor: "e", timestamp, name: "Signup", pathname: "/pricing" },
  ]);
  const follow = async (rest) =>
    (await site.api.post("/api/v1/stats/journey", { site_id: site.domain, date_range: "all", ...rest })).body;
  expect(await follow({ steps: ["/pricing"], include_events: true })).toEqual({
    pages: [{ page: null, visitors: 1 }],
    events: [{ event: "Signup", visitors: 3 }],
    visitors: 4,
    left: 1,
    conversion_rate: 80,
  });
  expect(await follow({ steps: ["/pricing", { event: "Signup" }] })).toMatchObject({
    pages: [
      { page: "/welcome", visitors: 2 },
      { page: null, visitors: 1 },
    ],
    visitors: 3,
    left: 1,
  });
  expect((await follow({ steps: [{ event: "Greeted" }], direction: "previous" })).pages).toEqual([
    { page: "/welcome", visitors: 1 },
  ]);
  expect(await follow({ steps: ["/pricing"] })).toMatchObject({ events: [], left: 2 });
});
