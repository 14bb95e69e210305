import { expect, test, vi } from "vitest";
import { describeAddress } from "@/app/[org]/audit/describe-address";
import { describeDevice } from "@/lib/accounts/describe-device";
import { CHROME } from "../../support/http";

test("a public address is shown with its country, and a private one alone", () => {
  vi.stubEnv("BASE_URL", "http://localhost");
  expect(["8.8.8.8", "10.0.0.1"].map(describeAddress)).toEqual(["8.8.8.8 (United States)", "10.0.0.1"]);
});

test("an agent is shown as its browser and system, or as its program", () => {
  expect([CHROME, "python-requests/2.32.3", "???"].map(describeDevice)).toEqual([
    "Chrome on Linux",
    "python-requests",
    "Unknown device",
  ]);
});
