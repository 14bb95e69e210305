import type { z } from "zod";
import type { Caller } from "../operations/caller";
import type { Operation } from "../operations/define-operation";
import type { JsonSchema } from "./json-schema";

export interface RouteRequest {
  request: Request;
  caller: Caller;
  /** The values of the `{placeholders}` in the path. */
  params: Record<string, string>;
}

/** By status: a schema for JSON, or the content type of anything else. */
export type Answers = Record<number, z.ZodType | string | (z.ZodType | string)[]>;

export type HttpMethod = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

export interface RouteOptions<Output extends z.ZodType = z.ZodType> {
  /** 200 unless given. 204 sends no body. */
  status?: number;
  /** Routes taken from Plausible or CrowdSec fail in its shape and with its statuses. */
  dialect?: "plausible-sites" | "plausible-stats" | "plausible-plugins" | "crowdsec";
  /** The path's last placeholder takes all that is left of the path. */
  lastValueHasSlashes?: boolean;
  /** Replaces the default input, which is the query string, the body and the path's values merged. */
  readInput?(request: RouteRequest): Promise<unknown>;
  /** For the API's description: the input field that `readInput` fills from a body that is not JSON. */
  rawBody?: { field: string; contentType: string; schema?: JsonSchema };
  /** For the API's description: what `respond` can answer. */
  answers?(output: z.ZodType): Answers;
  /** Replaces the default response, which is the output as JSON. */
  respond?(output: z.output<Output>, request: RouteRequest): Response;
}

export interface Route extends RouteOptions {
  method: HttpMethod;
  /** As OpenAPI writes it: `/api/v1/sites/{domain}`. */
  path: string;
  operation: Operation;
}
