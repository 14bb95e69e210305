import { afterEach, expect, test, vi } from "vitest";
import { announceWork, waitForWorkIn } from "@/lib/platform/stores/await-work";
import { changeFeed } from "@/lib/platform/stores/change-feed";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { useGatehouse } from "../../support/gatehouse";

useGatehouse({ worker: false });
afterEach(() => vi.useRealTimers());

async function feedIsListening() {
  let heard = false;
  changeFeed().on("change", (table) => (heard ||= table === "Probe"));
  await expect
    .poll(() => crossTenantDatabase().$executeRaw`NOTIFY gatehouse_changes, 'Probe'`.then(() => heard))
    .toBe(true);
}

test.each([
  ["InboxEntry", () => announceWork("InboxEntry")],
  ["OutboxJob", () => crossTenantDatabase().outboxJob.create({ data: { name: "probe", arguments: {} } })],
])("a loop over %s stops polling when it is quiet, and polls again once a writer wakes it", async (table, write) => {
  await feedIsListening();
  vi.useFakeTimers({ toFake: ["Date"] });
  const rest = waitForWorkIn(table, () => 300);
  const pauses = [];
  const endlessIfLong = (ms) => {
    pauses.push(ms);
    return ms > 300 ? new Promise(() => {}) : Promise.resolve();
  };

  vi.setSystemTime(Date.now() + 10_000);
  await rest(endlessIfLong);
  await Promise.all([rest(endlessIfLong), write()]);
  await rest(endlessIfLong);
  expect(pauses).toEqual([300, 5000, 300]);
});
