import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { geoDatabases } from "@/lib/ingest/enrich/geo-databases";
import { locate } from "@/lib/ingest/enrich/locate";
import { parseAddress } from "@/lib/platform/network/address";
import { closeResources } from "@/lib/platform/process/per-process";
import { projectPath } from "@/lib/platform/process/project-path";

// Vite sets this for its own ends.
beforeEach(() => void vi.stubEnv("BASE_URL", ""));

afterEach(async () => {
  vi.unstubAllEnvs();
  await closeResources();
});

test("the shipped database answers where the operator's own does not", () => {
  const ipv4Only = "node_modules/@ip-location-db/geo-whois-asn-country-mmdb/geo-whois-asn-country-ipv4.mmdb";
  vi.stubEnv("GEO_DATABASE", projectPath(ipv4Only));
  expect(geoDatabases().map(({ metadata }) => metadata.ipVersion)).toEqual([4, 6]);
  const countries = ["194.25.0.1", "2003::1", "10.0.0.1"].map((text) => locate(parseAddress(text)).country);
  expect(countries).toEqual(["DE", "DE", undefined]);
});

test("a file that is no address database is refused by name", () => {
  vi.stubEnv("GEO_DATABASE", projectPath("package.json"));
  expect(geoDatabases).toThrow(/package\.json cannot be read as an \.mmdb/);
});
