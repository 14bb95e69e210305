import { z } from "zod";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** JSON Schema 2020-12, which both OpenAPI 3.1 and MCP use. */
export function jsonSchemaOf(schema: z.ZodType, io: "input" | "output"): JsonSchema {
  const { $schema, ...described } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
  return described;
}
