import { afterAll, beforeAll, expect, test } from "vitest";
import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";
import { handleTenantJob } from "@/lib/platform/jobs/handle-job";
import { jobsIn, retryFailedJobs } from "@/lib/platform/jobs/inspect-jobs";
import { addToOutbox } from "@/lib/platform/jobs/outbox";
import { jobQueue } from "@/lib/platform/jobs/queues";
import { recheckRelayedJobs } from "@/lib/platform/jobs/relay-outbox";
import { defineRateLimit } from "@/lib/platform/limits/rate-limit";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { redis } from "@/lib/platform/stores/redis";
import { siteCreated } from "@/lib/sites/audit-actions";
import { handlers as ingestHandlers } from "@/workers/ingest";
import { startWorker } from "@/workers/start-worker";
import { useGatehouse } from "../../support/gatehouse";
import { auditEntries, createTenant } from "../../support/tenants";

useGatehouse({ worker: false });

const runs = [];
const runsOf = (tag) => runs.filter((run) => run.tag === tag);
const job = defineJob({
  name: "probe",
  payload: z.object({ tag: z.string(), failures: z.number().default(0) }),
  backoffMs: 10,
});
const handler = handleTenantJob(job, ({ transact }, { tag, failures }) =>
  transact(async ({ db, audit }) => {
    runs.push({ tag, domains: (await db.site.findMany()).map(({ domain }) => domain) });
    audit(siteCreated, { metadata: { domain: tag, timezone: "" } });
    if (runsOf(tag).length <= failures) throw new Error("not yet");
  }),
);

let worker;
beforeAll(async () => {
  worker = await startWorker([handler, ...ingestHandlers]);
});
afterAll(() => worker.stop());

test("a job sees only its organization's rows, and its audit entries name who asked for it", async () => {
  const [ours, theirs] = [await createTenant(), await createTenant()];
  const { domain } = await ours.addSite();
  await theirs.addSite();
  await ours.transact(({ enqueue }) => enqueue(job, { tag: "scoped" }));

  await expect
    .poll(async () => (await auditEntries(ours.id)).at(-1))
    .toMatchObject({ metadata: { domain: "scoped" }, actorLabel: ours.user.email });
  expect(runsOf("scoped")).toEqual([{ tag: "scoped", domains: [domain] }]);
});

test("a change that rolls back takes its job and its audit entry with it", async () => {
  const tenant = await createTenant();
  const failing = tenant.transact(async ({ enqueue, audit }) => {
    await enqueue(job, { tag: "rolled back" });
    audit(siteCreated, { metadata: { domain: "rolled back", timezone: "" } });
    throw new Error("no");
  });
  await expect(failing).rejects.toThrow("no");
  await tenant.transact(({ enqueue }) => enqueue(job, { tag: "after" }));

  await expect.poll(() => auditEntries(tenant.id, "site.create")).toMatchObject([{ metadata: { domain: "after" } }]);
  expect(runsOf("rolled back")).toEqual([]);
});

test("a failing job is retried", async () => {
  const tenant = await createTenant();
  await tenant.transact(({ enqueue }) => enqueue(job, { tag: "flaky", failures: 2 }));
  await expect.poll(() => auditEntries(tenant.id, "site.create")).toHaveLength(1);
  expect(runsOf("flaky")).toHaveLength(3);
});

test("a job that has failed for good is listed, and the operator can retry it", async () => {
  const tenant = await createTenant();
  await jobQueue().add(
    "probe",
    { organizationId: tenant.id, actorId: null, payload: { tag: "given up", failures: 1 } },
    { attempts: 1 },
  );
  await expect.poll(() => jobsIn("failed")).toMatchObject([{ name: "probe", failedReason: "not yet" }]);
  expect(await retryFailedJobs("probe")).toBe(1);
  await expect.poll(() => auditEntries(tenant.id, "site.create")).toHaveLength(1);
});

test("a row relayed twice, as after a crash, runs once", async () => {
  const { id: organizationId } = await createTenant();
  const data = {
    id: crypto.randomUUID(),
    name: "probe",
    arguments: { organizationId, actorId: null, payload: { tag: "twice" } },
  };
  // The second row is as a worker leaves it that dies before it has given the job's share back.
  for (const relayedAt of [null, new Date(0)]) {
    await crossTenantDatabase().outboxJob.create({ data: { ...data, relayedAt } });
    await recheckRelayedJobs([job]);
    await expect.poll(() => crossTenantDatabase().outboxJob.count()).toBe(0);
    await expect.poll(async () => (await jobQueue().getJob(data.id)).getState()).toBe("completed");
  }
  expect(runsOf("twice")).toHaveLength(1);
});

test("arguments without an organization or an actor are refused on enqueue and on run", async () => {
  const tenant = await createTenant();
  const given = { organizationId: tenant.id, payload: { tag: "no actor" } };
  await expect(tenant.transact(({ db }) => addToOutbox(db, job, given))).rejects.toThrow(/actorId/);

  const { id } = await jobQueue().add("probe", given, { attempts: 5 });
  await expect.poll(async () => (await jobQueue().getJob(id)).failedReason).toMatch(/actorId/);
  expect(runsOf("no actor")).toEqual([]);
});

test("a tenant cannot enqueue for another", async () => {
  const [ours, theirs] = [await createTenant(), await createTenant()];
  const forged = { organizationId: theirs.id, actorId: null, payload: { tag: "forged" } };
  await expect(ours.transact(({ db }) => addToOutbox(db, job, forged))).rejects.toThrow(/row-level security/);
});

test("scheduled jobs are registered, on the backend that the settings chose", async () => {
  expect(await jobQueue().getJobSchedulers()).toMatchObject([{ name: "sweep-ingest", pattern: "*/15 * * * *" }]);
  const keysInRedis = (await redis()?.keys("bull:quick:*")) ?? [];
  expect(keysInRedis.length > 0).toBe(Boolean(process.env.TEST_REDIS_URL));
});

test("a rate limit lets exactly its allowance through in parallel", async () => {
  const limit = defineRateLimit("probe", () => ({ attempts: 5, perSeconds: 60 }));
  const outcomes = await Promise.allSettled(Array.from({ length: 20 }, () => limit.consume("key")));
  expect(outcomes.filter(({ status }) => status === "fulfilled")).toHaveLength(5);
  await expect(limit.consume("key")).rejects.toMatchObject({
    code: "rate_limited",
    retryAfterSeconds: expect.any(Number),
  });
});
