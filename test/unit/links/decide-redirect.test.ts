import { expect, test } from "vitest";
import { decideRedirect } from "@/lib/links/decide-redirect";
import { applyTargets } from "@/lib/links/targets";

const LINK = { url: "https://a.example/p", utm: {}, targets: [], forwardQuery: "append", trackConversions: false };
const decide = (link, facts) =>
  decideRedirect({ ...LINK, ...link }, { now: 1000, query: "", isUnlocked: false, clickId: "CID", ...facts });

test.each([
  [
    "keeps an untouched destination byte for byte",
    { url: "https://A.example?a=%7e+b&&flag#x?y" },
    "",
    "https://A.example?a=%7e+b&&flag#x?y",
  ],
  [
    "appends before the fragment and keeps repeats",
    { url: "https://a.example/?t=%7e&t=2#top" },
    "k=1&k=2&gclid=G",
    "https://a.example/?t=%7e&t=2&k=1&k=2&gclid=G#top",
  ],
  [
    "lets the destination's own values win",
    { url: "https://a.example/?price=10" },
    "pric%65=1&x=y",
    "https://a.example/?price=10&x=y",
  ],
  [
    "lets them be replaced when the link says so",
    { url: "https://a.example/?a=1&b=2", forwardQuery: "override" },
    "a=9",
    "https://a.example/?b=2&a=9",
  ],
  ["drops the query when the link says so", { forwardQuery: "off" }, "a=9", "https://a.example/p"],
  [
    "sets the link's UTM fields",
    { url: "https://a.example/?utm_source=old&z", utm: { utm_source: "a b&c" } },
    "utm_source=x",
    "https://a.example/?z&utm_source=a%20b%26c",
  ],
  [
    "puts our click id last, and takes none from outside",
    { trackConversions: true },
    "gh_id=FORGED&qr=1&a=1",
    "https://a.example/p?a=1&gh_id=CID",
  ],
  [
    "never lets a parameter choose the destination",
    {},
    "redir_url=https://b.example",
    "https://a.example/p?redir_url=https://b.example",
  ],
])("%s", (_, link, query, url) => {
  expect(decide(link, { query })).toEqual({ kind: "destination", url });
});

test("expiry comes before the password, and the password before any target", () => {
  const locked = { passwordHash: "x", targets: [{ device: "ios", url: "app://x" }] };
  expect(decide({ ...locked, expiresAt: new Date(1000) })).toEqual({ kind: "gone" });
  expect(decide({ ...locked, expiresAt: new Date(1000), expiredUrl: "https://b.example" })).toEqual({
    kind: "fallback",
    url: "https://b.example",
  });
  expect(decide(locked, { device: "ios" })).toEqual({ kind: "locked" });
  expect(decide(locked, { device: "ios", isUnlocked: true }).url).toBe("app://x");
});

test("shorthands put devices first, and an explicit list keeps its own order", () => {
  const facts = { device: "ios", country: "DE" };
  const targets = applyTargets(applyTargets([], { geo_targeting: { DE: "https://de.example" } }), {
    ios_url: "app://x",
  });
  expect(decide({ targets }, facts).url).toBe("app://x");
  expect(decide({ targets }, { country: "DE" }).url).toBe("https://de.example");
  expect(decide({ targets: applyTargets([], { targets: targets.toReversed() }) }, facts).url).toBe(
    "https://de.example",
  );
});
