import type { ReactNode } from "react";
import type { JsonSchema } from "@/lib/platform/http/json-schema";

function typeOf(schema: JsonSchema): string {
  const choices = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (choices) return choices.map((choice) => JSON.stringify(choice)).join(" | ");
  const options = schema.anyOf ?? schema.oneOf;
  if (options) return [...new Set(options.map(typeOf))].join(" | ");
  if (schema.type === "array") return `list of ${typeOf((schema.items ?? {}) as JsonSchema)}`;
  return schema.format ?? [schema.type ?? "any"].flat().join(" | ");
}

/** The object that a schema holds, directly, in a list, or as one of its options. */
function objectIn(schema: JsonSchema): JsonSchema | undefined {
  if (schema.properties) return schema;
  return [schema.items as JsonSchema | undefined, ...(schema.anyOf ?? [])]
    .map((inner) => inner && objectIn(inner))
    .find(Boolean);
}

export function FieldList({ schema }: { schema: JsonSchema }): ReactNode {
  const { properties = {}, required = [] } = objectIn(schema) ?? {};
  const fields = Object.entries(properties as Record<string, JsonSchema>);
  if (fields.length === 0) return null;
  return (
    <ul className="mt-1.5 grid gap-1.5 border-l pl-3">
      {fields.map(([name, field]) => (
        <li key={name} className="wrap-anywhere">
          <code className="font-medium">
            {name}
            {!required.includes(name) && "?"}
          </code>{" "}
          <span className="text-muted">
            {typeOf(field)}
            {field.default !== undefined && `, ${JSON.stringify(field.default)} by default`}
            {field.description && `. ${field.description}`}
          </span>
          <FieldList schema={field} />
        </li>
      ))}
    </ul>
  );
}
