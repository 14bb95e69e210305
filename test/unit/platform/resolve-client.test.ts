import { expect, test } from "vitest";
import { parseAddress, parseAddressRanges, subscriberOf } from "@/lib/platform/network/address";
import { expandRanges, SHIPPED_CLOUDFLARE_RANGES } from "@/lib/platform/network/known-ranges";
import { resolveClient } from "@/lib/platform/network/resolve-client";

function resolve(
  peer,
  headers,
  { trusted = ["private", "cloudflare"], knownClients = [], header = "x-forwarded-for" } = {},
) {
  return resolveClient(parseAddress(peer), (name) => headers[name], {
    trusted: expandRanges(trusted, SHIPPED_CLOUDFLARE_RANGES),
    knownClients: parseAddressRanges(knownClients),
    cloudflare: parseAddressRanges(SHIPPED_CLOUDFLARE_RANGES),
    header,
  }).address.toString();
}

const forwardedFor = (value) => ({ "x-forwarded-for": value });

test.each([
  ["no proxy is trusted", "10.0.0.1", forwardedFor("203.0.113.7"), { trusted: [] }, "10.0.0.1"],
  ["the peer is not a proxy", "198.51.100.1", forwardedFor("203.0.113.7"), {}, "198.51.100.1"],
  ["the client prepends a lie", "10.0.0.1", forwardedFor("192.0.2.1, 203.0.113.7, 104.16.0.1"), {}, "203.0.113.7"],
  ["every hop is trusted", "10.0.0.1", forwardedFor("10.0.0.3, 10.0.0.2"), {}, "10.0.0.3"],
  [
    "a known client is inside a trusted range",
    "10.0.0.1",
    forwardedFor("192.0.2.1, 10.9.0.5"),
    { knownClients: ["10.9.0.0/16"] },
    "10.9.0.5",
  ],
  ["a hop is unreadable", "10.0.0.1", forwardedFor("203.0.113.7, unknown"), {}, "10.0.0.1"],
  ["a hop is octal", "10.0.0.1", forwardedFor("010.0.0.1"), {}, "10.0.0.1"],
  ["addresses are mapped and carry ports", "::ffff:10.0.0.1", forwardedFor("203.0.113.7:5000"), {}, "203.0.113.7"],
  ["IPv6 is bracketed", "::1", forwardedFor("[2001:DB8:0::1]:443"), {}, "2001:db8::1"],
  [
    "another header is sent",
    "10.0.0.1",
    { "x-real-ip": "203.0.113.7", "cf-connecting-ip": "203.0.113.7" },
    {},
    "10.0.0.1",
  ],
  [
    "a named header is configured",
    "10.0.0.1",
    { "fly-client-ip": "203.0.113.7", ...forwardedFor("192.0.2.1") },
    { header: "fly-client-ip" },
    "203.0.113.7",
  ],
  [
    "Forwarded is configured",
    "10.0.0.1",
    { forwarded: 'for=192.0.2.1, proto=https;For="[2001:db8::7]:80", for=10.0.0.2' },
    { header: "forwarded" },
    "2001:db8::7",
  ],
  [
    "Cloudflare's Pseudo IPv4 is on",
    "104.16.0.1",
    { ...forwardedFor("240.1.2.3"), "cf-connecting-ipv6": "2001:db8::9" },
    {},
    "2001:db8::9",
  ],
])("the verified address when %s", (_, peer, headers, policy, expected) => {
  expect(resolve(peer, headers, policy)).toBe(expected);
});

test("an IPv6 subscriber is the whole /64", () => {
  expect(subscriberOf(parseAddress("2001:db8:1:2:3:4:5:6"))).toBe("2001:db8:1:2::/64");
});
