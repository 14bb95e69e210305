import { z } from "zod";
import { type JsonSchema, jsonSchemaOf } from "@/lib/platform/http/json-schema";
import type { Answers, Route } from "@/lib/platform/http/route";

export interface DescribedRoute extends Pick<Route, "method" | "path" | "dialect" | "rawBody"> {
  name: string;
  summary: string;
  /** Absent for a route that takes no key. */
  scope?: string;
  input: z.ZodType;
  answers: Answers;
}

type Content = Record<string, { schema: JsonSchema }>;

export interface OpenApiOperation {
  operationId: string;
  summary: string;
  tags: string[];
  security: Record<string, string[]>[];
  parameters: { name: string; in: "path" | "query"; required: boolean; schema: JsonSchema }[];
  requestBody?: { content: Content };
  responses: Record<string, { description: string; content?: Content }>;
}

const ownError = z.object({
  error: z.object({
    code: z.string(),
    message: z.string(),
    details: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
  }),
});
const plausibleError = z.object({ code: z.string().optional(), error: z.string() });
const pluginsError = z.object({ code: z.string().optional(), errors: z.array(z.object({ detail: z.string() })) });

export function describedRoute({ operation, status = 200, answers, ...route }: Route): DescribedRoute {
  const { name, summary, permission, input, output } = operation.definition;
  return {
    ...route,
    name,
    summary,
    input,
    scope: permission,
    answers: answers?.(output) ?? { [status]: status === 204 ? [] : output },
  };
}

/** A schema's own definitions stay with it, so its references must say where in the document that is. */
function placedAt(pointer: string[], schema: JsonSchema): JsonSchema {
  const base = pointer.map((part) => encodeURIComponent(part.replaceAll("/", "~1"))).join("/");
  return JSON.parse(JSON.stringify(schema).replaceAll('"$ref":"#', `"$ref":"#/${base}`));
}

function contentOf(pointer: string[], kinds: Answers[number]): Content | undefined {
  const entries = [kinds]
    .flat()
    .map((kind) =>
      typeof kind === "string"
        ? [kind, { schema: {} }]
        : [
            "application/json",
            { schema: placedAt([...pointer, "content", "application/json", "schema"], jsonSchemaOf(kind, "output")) },
          ],
    );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The path's placeholders are taken out of the input. The rest is the JSON body or, where there is none, the query. */
function describeInput(
  { method, path, input, rawBody }: DescribedRoute,
  pointer: string[],
): Pick<OpenApiOperation, "parameters" | "requestBody"> {
  const { properties = {}, required = [], ...rest } = jsonSchemaOf(input, "input");
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name = ""]) => name);
  const fields = Object.entries(properties as Record<string, JsonSchema>).filter(
    ([name]) => !inPath.includes(name) && name !== rawBody?.field,
  );
  const parameters = inPath.map((name) => ({
    name,
    in: "path" as const,
    required: true,
    schema: (properties[name] as JsonSchema) ?? { type: "string" },
  }));

  if (method === "GET" || method === "DELETE" || rawBody) {
    const query = fields.map(([name, schema]) => ({
      name,
      in: "query" as const,
      required: required.includes(name),
      schema,
    }));
    const requestBody = rawBody && { content: { [rawBody.contentType]: { schema: rawBody.schema ?? {} } } };
    return { parameters: [...parameters, ...query], requestBody };
  }
  if (fields.length === 0 && !rest.anyOf && !rest.oneOf) return { parameters };
  const body = {
    ...rest,
    properties: Object.fromEntries(fields),
    required: required.filter((name) => !inPath.includes(name)),
  };
  const schema = placedAt([...pointer, "requestBody", "content", "application/json", "schema"], body);
  return { parameters, requestBody: { content: { "application/json": { schema } } } };
}

const DIALECT_ERRORS = {
  "plausible-sites": plausibleError,
  "plausible-stats": plausibleError,
  "plausible-plugins": pluginsError,
  crowdsec: z.object({ message: z.string() }),
};

export function describeRoute(route: DescribedRoute): OpenApiOperation {
  const { method, path, name, summary, scope, dialect, answers } = route;
  const pointer = ["paths", path, method.toLowerCase()];
  const failure = dialect ? z.union([DIALECT_ERRORS[dialect], ownError]) : ownError;
  const responses = Object.entries({ ...answers, default: failure }).map(([status, kinds]) => [
    status,
    {
      description: /^2/.test(status) ? "Success" : "Failure",
      content: contentOf([...pointer, "responses", status], kinds),
    },
  ]);
  return {
    operationId: `${method.toLowerCase()}_${name.replaceAll(".", "_")}`,
    summary,
    tags: name.split(".", 1),
    security: scope ? [{ bearer: [scope] }, { apiKey: [scope] }] : [],
    ...describeInput(route, pointer),
    responses: Object.fromEntries(responses),
  };
}
