import { z } from "zod";
import { isAppError } from "../errors";
import { jsonSchemaOf } from "../http/json-schema";
import type { Route } from "../http/route";

export const MAX_BATCH_SIZE = 100;

const failureSchema = z.object({ code: z.string(), message: z.string() });

type BatchResult<Success> = { index: number } & (
  | ({ status: "ok" } & Success)
  | { status: "error"; error: z.output<typeof failureSchema> }
);

/** Items are validated one by one, so that a bad one fails alone; the schema is given for the API's description. */
export function batchInput(item: z.ZodType): z.ZodArray<z.ZodUnknown> {
  return z
    .array(z.unknown().meta(jsonSchemaOf(item, "input")))
    .min(1)
    .max(MAX_BATCH_SIZE, `Send at most ${MAX_BATCH_SIZE} at once`);
}

export function batchOutput<Shape extends z.ZodRawShape>(
  success: z.ZodObject<Shape>,
): z.ZodType<{ results: BatchResult<z.output<z.ZodObject<Shape>>>[] }> {
  const ok = success.extend({ index: z.number(), status: z.literal("ok") });
  const failed = z.object({ index: z.number(), status: z.literal("error"), error: failureSchema });
  return z.object({ results: z.array(z.union([ok, failed])) }) as never;
}

/** Takes the items in order. A refusal becomes that item's result; any other failure ends the batch. */
export async function runBatch<Success>(
  items: unknown[],
  handle: (item: unknown) => Promise<Success>,
): Promise<{ results: BatchResult<Success>[] }> {
  const results: BatchResult<Success>[] = [];
  for (const [index, item] of items.entries()) {
    try {
      results.push({ index, status: "ok", ...(await handle(item)) });
    } catch (error) {
      if (!isAppError(error)) throw error;
      results.push({ index, status: "error", error: { code: error.code, message: error.message } });
    }
  }
  return { results };
}

/** 201 if every item was taken, else 207. */
export const batchAnswers = {
  answers: (output) => ({ 201: output, 207: output }),
  respond: (output: { results: { status: string }[] }): Response =>
    Response.json(output, { status: output.results.every(({ status }) => status === "ok") ? 201 : 207 }),
} satisfies Partial<Route>;
