import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { warnOfUnknownNames } from "@/lib/platform/config/env-file";
import { parseSettings, SETTING_NAMES } from "@/lib/platform/config/settings";
import { requireVersion } from "@/lib/platform/stores/store-versions";
import { loggablePath } from "@/server/http/request-log";

test("the settings page names every setting and no other, with its default", () => {
  const rows = readFileSync("docs/configuration.md", "utf8").matchAll(/^\| (`[A-Z].*?)\|(.*?)\|/gm);
  const documented = [...rows].flatMap(([, names, given]) => names.match(/\w+/g).map((name) => [name, given.trim()]));
  expect(documented.map(([name]) => name).sort()).toEqual(SETTING_NAMES.toSorted());
  const defaults = parseSettings({});
  for (const [name, given] of documented) {
    const literal = /^`([^`$]+)`$/.exec(given)?.[1];
    if (literal) expect(parseSettings({ [name]: literal })[name], name).toEqual(defaults[name]);
    if (given === "none") expect(String(defaults[name] ?? ""), name).toBe("");
  }
});

test("a misspelt setting is named, and other programs' variables are not", () => {
  const environment = ["TRUSTED_PROXY", "HOME", "HOSTNAME", "PATH", "POSTGRES_HOST", "PORT"];
  expect(warnOfUnknownNames(["REGISTRATON", "smtp_url", "COLOUR", "BASE_URL"], environment)).toEqual([
    "REGISTRATON is not a setting. Did you mean REGISTRATION?",
    "smtp_url is not a setting. Did you mean SMTP_URL?",
    "COLOUR in .env is not a setting.",
    "TRUSTED_PROXY is not a setting. Did you mean TRUSTED_PROXIES?",
  ]);
});

test("versions are compared as numbers", () => {
  for (const found of ["25.4.1.2", "25.10.1", "26.1"])
    expect(() => requireVersion("ClickHouse", found, "25.4")).not.toThrow();
  for (const found of ["24.12.9", "25.3.8"])
    expect(() => requireVersion("ClickHouse", found, "25.4")).toThrow("25.4 or later");
});

test.each([
  ["/api/v1/sites/shop.example?key=secret", "/api/v1/sites/shop.example"],
  ["/invite/Zm9vYmFyYmF6cXV4Zm9vYmFy", "/invite/*"],
  ["/bans/203.0.113.7/2001:db8::1/ann%40example.com", "/bans/*/*/*"],
])("the request log shows %s as %s", (target, logged) => {
  expect(loggablePath(target)).toBe(logged);
});
