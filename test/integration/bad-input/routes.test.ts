import { expect, test } from "vitest";
import { z } from "zod";
import { ROUTES } from "@/lib/catalogue/catalogue";
import { BAD_VALUES } from "../../support/bad-values";
import { useGatehouse } from "../../support/gatehouse";
import { createTenant } from "../../support/tenants";

// The tenancy cases give each operation an input that names real rows, so a bad field is met deep in its body.
const cases = Object.assign(
  {},
  ...Object.values(import.meta.glob("../tenancy/cases/*.ts", { eager: true, import: "cases" })),
);
const routes = ROUTES;

useGatehouse({ worker: false });

const asText = (value) =>
  encodeURIComponent((typeof value === "string" ? value : JSON.stringify(value)).toWellFormed());

function send(api, { method, path }, input) {
  const filled = path.replace(/\{(\w+)\}/g, (_, name) => asText(input[name] ?? "") || "-");
  const rest = Object.entries(input).filter(([name, value]) => value !== undefined && !path.includes(`{${name}}`));
  if (method !== "GET") return api[method.toLowerCase()](filled, Object.fromEntries(rest));
  return api.get(`${filled}?${rest.map(([name, value]) => `${name}=${asText(value)}`).join("&")}`);
}

function fieldsOf({ operation, path }) {
  const { properties = {} } = z.toJSONSchema(operation.definition.input, { io: "input", unrepresentable: "any" });
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
  return new Set([...Object.keys(properties), ...inPath]);
}

/** Values that a schema refuses, and names that nothing has, all take one way out, so only the first few are sent. */
function worthSending({ operation, path }, input, field) {
  if (field === "site_id" || path.includes(`{${field}}`)) return BAD_VALUES.slice(0, 2);
  const passes = (value) => operation.definition.input.safeParse({ ...input, [field]: value }).success;
  return BAD_VALUES.filter((value, index) => index < 1 || passes(value));
}

test.each(routes.map((route) => [route.method, route.path, route]))("%s %s never fails", async (method, _, route) => {
  const tenant = await createTenant();
  const newInput = async () => ({ ...(await cases[route.operation.definition.name].input(tenant)) });
  let input = await newInput();
  const failures = [];
  for (const field of fieldsOf(route)) {
    for (const value of worthSending(route, input, field)) {
      const { status } = await send(tenant.api, route, { ...input, [field]: value });
      if (status >= 500 || status === 429)
        failures.push(`${status} for ${field}=${JSON.stringify(value).slice(0, 60)}`);
      if (status < 300 && method === "DELETE") input = await newInput();
    }
  }
  expect(failures).toEqual([]);
});
