import { expect, test } from "vitest";
import { fairSlots } from "@/lib/platform/limits/fair-slots";

function rationed(limits = {}) {
  const withSlot = fairSlots({
    name: "queries",
    total: 3,
    perTenant: 2,
    maxWaitingPerTenant: 2,
    maxWaitMs: 60_000,
    ...limits,
  });
  const running = new Map();
  const start = (name) => withSlot(name[0], () => new Promise((resolve) => running.set(name, resolve)));
  const started = () => new Promise(setImmediate).then(() => [...running.keys()]);
  return { withSlot, start, started, finish: (name) => running.get(name)() };
}

test("a busy tenant leaves slots for others, who also go first when one is free", async () => {
  const { start, started, finish } = rationed();
  for (const name of ["a1", "a2", "a3", "a4", "b1", "c1"]) start(name);
  expect(await started()).toEqual(["a1", "a2", "b1"]);
  await expect(start("a5")).rejects.toMatchObject({ code: "rate_limited" });
  finish("a1");
  expect((await started()).slice(3)).toEqual(["c1"]);
  finish("b1");
  expect((await started()).slice(4)).toEqual(["a3"]);
});

test("a failure frees its slot, and a wait has an end", async () => {
  const { withSlot, start, started } = rationed({ total: 1, maxWaitMs: 5 });
  await expect(withSlot("a", () => Promise.reject(new Error("broken")))).rejects.toThrow("broken");
  start("a1");
  await expect(start("b1")).rejects.toMatchObject({ code: "rate_limited" });
  expect(await started()).toEqual(["a1"]);
});
