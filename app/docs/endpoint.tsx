import type { ReactNode } from "react";
import type { OpenApiOperation } from "@/lib/catalogue/openapi/describe-route";
import type { JsonSchema } from "@/lib/platform/http/json-schema";
import { Badge } from "../_ui/badge";
import { CodeBlock } from "../_ui/code-block";
import type { Tone } from "../_ui/tones";
import { exampleRequest } from "./example-request";
import { FieldList } from "./field-list";

const METHOD_TONES: Record<string, Tone> = { get: "accent", post: "positive", delete: "danger" };

function Part({ title, schema = {} }: { title: string; schema?: JsonSchema }): ReactNode {
  return (
    <div>
      <h3 className="font-semibold">{title}</h3>
      <FieldList schema={schema} />
    </div>
  );
}

export function Endpoint({
  method,
  path,
  operation,
}: {
  method: string;
  path: string;
  operation: OpenApiOperation;
}): ReactNode {
  const { summary, security, parameters, requestBody, responses } = operation;
  const query = parameters.filter((parameter) => parameter.in === "query");
  const querySchema = {
    properties: Object.fromEntries(query.map(({ name, schema }) => [name, schema])),
    required: query.filter(({ required }) => required).map(({ name }) => name),
  };
  return (
    <details id={operation.operationId} className="scroll-mt-20 px-5 py-3">
      <summary className="list-none rounded">
        <Badge tone={METHOD_TONES[method] ?? "warning"}>{method.toUpperCase()}</Badge>{" "}
        <code className="wrap-anywhere font-medium">{path}</code>
        <span className="mt-1 block text-muted">{summary}</span>
      </summary>
      <div className="mt-3 grid grid-cols-1 gap-4 text-[13px]">
        <p>{security[0] ? `Needs the scope ${security[0].bearer}.` : "Needs no API key."}</p>
        <CodeBlock code={exampleRequest(method, path, operation)} copyLabel="Copy request" />
        {query.length > 0 && <Part title="Query" schema={querySchema} />}
        {Object.entries(requestBody?.content ?? {}).map(([type, { schema }]) => (
          <Part key={type} title={`Body: ${type}`} schema={schema} />
        ))}
        {Object.entries(responses)
          .filter(([status]) => status !== "default")
          .map(([status, { content = {} }]) => (
            <Part
              key={status}
              title={`${status}: ${Object.keys(content).join(", ") || "no body"}`}
              schema={content["application/json"]?.schema}
            />
          ))}
      </div>
    </details>
  );
}
