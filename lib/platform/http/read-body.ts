import { AppError } from "../errors";

const MAX_FIELDS_BYTES = 1_000_000;
const MAX_DEPTH = 32;

export function bodyTooLarge(maxBytes: number): AppError {
  return new AppError("too_large", `The request body is limited to ${maxBytes.toLocaleString("en")} bytes.`);
}

/** The body's chunks, refused as soon as they are known to pass the limit. */
export async function* limitedBody(request: Request, maxBytes: number): AsyncGenerator<Uint8Array> {
  if (Number(request.headers.get("content-length")) > maxBytes) throw bodyTooLarge(maxBytes);
  if (!request.body) return;
  let size = 0;
  for await (const chunk of request.body.values({ preventCancel: true })) {
    size += chunk.length;
    if (size > maxBytes) throw bodyTooLarge(maxBytes);
    yield chunk;
  }
}

export async function readBytes(request: Request, maxBytes: number): Promise<Buffer<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of limitedBody(request, maxBytes)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Arrays and plain objects. Streams and files are checked by the code that reads them. */
function isPlainData(value: unknown): value is object {
  if (value === null || typeof value !== "object") return false;
  return Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** Refuses what would overflow a recursive parser, and text that PostgreSQL cannot store. */
export function refuseUnstorable(value: unknown, depth: number = 0): void {
  if (typeof value === "string" && (value.includes("\0") || !value.isWellFormed())) {
    throw new AppError("invalid", "Text must be valid Unicode without NUL characters.");
  }
  if (!isPlainData(value)) return;
  if (depth >= MAX_DEPTH) throw new AppError("invalid", `Values may be nested at most ${MAX_DEPTH} deep.`);
  for (const [key, member] of Object.entries(value)) {
    refuseUnstorable(key);
    refuseUnstorable(member, depth + 1);
  }
}

export function parseJsonObject(text: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new AppError("invalid", "The body is not valid JSON.");
  }
  if (value === null || typeof value !== "object" || Array.isArray(value)) {
    throw new AppError("invalid", "The body must be a JSON object.");
  }
  return value as Record<string, unknown>;
}

/** A JSON object or a form. `curl -d '{…}'` labels JSON as a form, so the first character decides. */
export async function readFields(request: Request): Promise<Record<string, unknown>> {
  const bytes = await readBytes(request, MAX_FIELDS_BYTES);
  const text = new TextDecoder().decode(bytes).trim();
  const type = request.headers.get("content-type") ?? "";
  if (!text) return {};
  if (text.startsWith("{") || !type.includes("form")) return parseJsonObject(text);
  try {
    return Object.fromEntries(await new Response(bytes, { headers: { "content-type": type } }).formData());
  } catch {
    throw new AppError("invalid", "The body is not a valid form.");
  }
}
