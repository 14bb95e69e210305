import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { expect } from "vitest";
import { openApiDocument } from "@/lib/catalogue/openapi/document";

let ajv;

/** Every answer that any integration test gets from the API is held to the OpenAPI document. */
export function expectDescribed(method, target, { status, headers, body }) {
  const path = target.split("?")[0].replace(/\/$/, "");
  const isMiss = status === 405 || body?.error?.message === "There is no such route.";
  // The document is public, and so leaves the operator's routes out.
  if (path.startsWith("/api/operator/")) return;
  if (!path.startsWith("/api/") || method === "HEAD" || isMiss) return;

  const document = openApiDocument();
  const verb = method.toLowerCase();
  const [template] = Object.keys(document.paths)
    .filter(
      (candidate) =>
        document.paths[candidate][verb] && new RegExp(`^${candidate.replace(/\{\w+\}/g, "[^/]+")}$`).test(path),
    )
    .sort((a, b) => a.split("{").length - b.split("{").length);
  expect(template, `${method} ${path} is missing from the OpenAPI document`).toBeDefined();

  const { responses } = document.paths[template][verb];
  const key = status >= 400 && !responses[status] ? "default" : status;
  const type = headers.get("content-type")?.split(";")[0];
  const described = responses[key] && Object.keys(responses[key].content ?? { undefined });
  expect(described ?? [], `${method} ${template} answered ${status} ${type}, which is not described`).toContain(
    String(type),
  );
  if (type !== "application/json") return;

  ajv ??= addFormats(new Ajv({ strict: false, validateSchema: false })).addSchema(document, "api");
  const pointer = ["paths", template, verb, "responses", key, "content", type, "schema"].map((part) =>
    encodeURIComponent(String(part).replaceAll("/", "~1")),
  );
  const validate = ajv.getSchema(`api#/${pointer.join("/")}`);
  expect(validate(body) ? [] : validate.errors, `${method} ${template} departs from the OpenAPI document`).toEqual([]);
}
