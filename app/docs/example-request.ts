import type { OpenApiOperation } from "@/lib/catalogue/openapi/describe-route";
import type { JsonSchema } from "@/lib/platform/http/json-schema";
import { curlExample, curlWithoutKey, jsonOption } from "../_server/examples";

const BY_NAME: Record<string, unknown> = {
  domain: "example.com",
  site_id: "example.com",
  hostname: "go.example.com",
  url: "https://example.com/",
  email: "someone@example.com",
  address: "203.0.113.7",
  date_range: "7d",
  metrics: ["visitors"],
};

const BY_FORMAT: Record<string, string> = {
  uuid: "00000000-0000-4000-8000-000000000000",
  date: "2026-03-01",
  "date-time": "2026-03-01T09:00:00Z",
};

/** The least that fits a schema: the required fields alone, each with a value of the right kind. */
function sampleOf(schema: JsonSchema, name: string = ""): unknown {
  const chosen = schema.const ?? schema.enum?.[0] ?? BY_NAME[name] ?? schema.default;
  if (chosen !== undefined) return chosen;
  const [option] = schema.anyOf ?? schema.oneOf ?? [];
  if (option) return sampleOf(option, name);
  const [type] = [schema.type].flat();
  if (type === "array") return [sampleOf((schema.items ?? {}) as JsonSchema, name)];
  if (type === "integer" || type === "number") return Math.max(1, schema.minimum ?? 1);
  if (type === "boolean") return true;
  if (type !== "object") return BY_FORMAT[schema.format ?? ""] ?? name.toUpperCase();
  const fields = (schema.properties ?? {}) as Record<string, JsonSchema>;
  return Object.fromEntries((schema.required ?? []).map((field) => [field, sampleOf(fields[field] ?? {}, field)]));
}

function bodyOptions({ requestBody }: OpenApiOperation): string[] {
  const [type, { schema } = { schema: {} }] = Object.entries(requestBody?.content ?? {})[0] ?? [];
  if (!type) return [];
  if (type === "application/json") return [jsonOption(sampleOf(schema))];
  return type === "multipart/form-data" ? ["-F file=@FILE"] : [`-H 'Content-Type: ${type}' --data-binary @FILE`];
}

/** Capitals stand for what only the reader knows, such as an id. */
export function exampleRequest(method: string, path: string, operation: OpenApiOperation): string {
  const filled = path.replace(/\{(\w+)\}/g, (_, name) => {
    const schema = operation.parameters.find((parameter) => parameter.name === name)?.schema;
    return String(schema?.enum?.[0] ?? BY_NAME[name] ?? name.toUpperCase());
  });
  const required = operation.parameters.filter((parameter) => parameter.in === "query" && parameter.required);
  const query = String(new URLSearchParams(required.map(({ name, schema }) => [name, String(sampleOf(schema, name))])));
  const options = [...(method === "get" ? [] : [`-X ${method.toUpperCase()}`]), ...bodyOptions(operation)];
  const curl = operation.security.length > 0 ? curlExample : curlWithoutKey;
  return curl(query ? `${filled}?${query}` : filled, ...options);
}
