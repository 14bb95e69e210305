import type { JsonSchema } from "@/lib/platform/http/json-schema";

/** Constructs that the regular expressions of OpenAI and Vertex lack. */
const UNPORTABLE_PATTERN = /\\[pP]\{|\(\?<?[=!]/;

function loosen(_key: string, node: JsonSchema | null): unknown {
  if (typeof node !== "object" || node === null || Array.isArray(node)) return node;
  const loosened = { ...node };
  if (typeof node.pattern === "string" && UNPORTABLE_PATTERN.test(node.pattern)) delete loosened.pattern;
  if (node.prefixItems) {
    const rest = typeof node.items === "object" ? [node.items].flat() : [];
    loosened.items = { anyOf: [...node.prefixItems, ...rest] } as JsonSchema;
    delete loosened.prefixItems;
  }
  if (node.type === "array") loosened.items ||= {};
  return loosened;
}

/**
 * VS Code refuses a whole tool list over one array without `items`, and OpenAI's models over one pattern that they cannot
 * compile. What is loosened here is still enforced when the tool is called.
 */
export function portableSchema(schema: JsonSchema): JsonSchema {
  return JSON.parse(JSON.stringify(schema, loosen));
}
