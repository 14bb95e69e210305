import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { z } from "zod";
import { AppError } from "../errors";

type Bytes = AsyncIterable<Uint8Array>;

/** A request's body as an operation's input. No JSON value can pass for one. */
export const byteStreamInput = z
  .custom<Bytes>((value) => Symbol.asyncIterator in Object(value), "Must be sent as the request's body")
  .meta({ type: "string", format: "binary" });

/** The first bytes of a stream, and the whole stream again. */
export async function peek(bytes: Bytes, count: number): Promise<[Buffer, Bytes]> {
  const iterator = bytes[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < count) {
    const { done, value } = await iterator.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* whole(): Bytes {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, whole()];
}

/** The stream, unpacked if it is gzip, and refused once it passes the limit. */
export async function* unpacked(bytes: Bytes, maxBytes: number): Bytes {
  const [head, whole] = await peek(bytes, 2);
  const isGzip = head[0] === 0x1f && head[1] === 0x8b;
  let size = 0;
  try {
    const chunks = isGzip ? pipeline(Readable.from(whole), createGunzip({ chunkSize: 65_536 }), () => {}) : whole;
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > maxBytes)
        throw new AppError("too_large", `The limit is ${maxBytes.toLocaleString("en")} bytes, unpacked.`);
      yield chunk;
    }
  } catch (error) {
    const isZlibError = String((error as NodeJS.ErrnoException).code).startsWith("Z_");
    throw isZlibError ? new AppError("invalid", "The gzip data is damaged or cut off.") : error;
  }
}

/** By its byte-order mark, or by the zero byte that UTF-16 gives every Latin letter. */
export function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

/** Lines of UTF-8 or UTF-16 text, many at a time. A line past the limit is cut to one character more than it. */
export async function* linesOf(bytes: Bytes, maxLength: number): AsyncIterable<string[]> {
  const [head, whole] = await peek(bytes, 2);
  const decoder = new TextDecoder(encodingOf(head));
  let unfinished = "";
  for await (const chunk of whole) {
    const lines = (unfinished + decoder.decode(chunk, { stream: true })).split(/\r\n?|\n/);
    unfinished = (lines.pop() ?? "").slice(0, maxLength + 1);
    yield lines;
  }
  yield [unfinished + decoder.decode()];
}
