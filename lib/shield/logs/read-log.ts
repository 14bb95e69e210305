import { on } from "node:events";
import { pipeline, Readable } from "node:stream";
import busboy from "busboy";
import { AppError, isAppError } from "@/lib/platform/errors";
import { linesOf, peek, unpacked } from "@/lib/platform/text/read-lines";
import { LOG_LIMITS } from "./parse-line";

type Bytes = AsyncIterable<Uint8Array>;

const HEAD_BYTES = 265;
const MAX_FILES = 100;
const FORM_START = /^--([\w'()+,./:=? -]{1,70})\r\ncontent-/i;

/** By the first bytes, in hex. Read as text, these would pass for a log of bad lines and nobody to ban. */
const ARCHIVES = {
  ZIP: /^504b0304/,
  bzip2: /^425a683\d314159/,
  xz: /^fd377a585a00/,
  zstd: /^28b52ffd/,
  "7-Zip": /^377abcaf271c/,
  deflate: /^78(01|9c|da)/,
  tar: /^.{514}7573746172(00|202000)/,
};

async function* linesOfFile(file: Bytes): AsyncIterable<string[]> {
  const [head, whole] = await peek(file, HEAD_BYTES);
  const hex = head.toString("hex", 0, HEAD_BYTES);
  const archive = Object.entries(ARCHIVES).find(([, start]) => start.test(hex))?.[0];
  if (archive) throw new AppError("invalid", `This is ${archive} data. Send the log itself, plain or gzipped.`);
  if (/^\s*\[\s*\{/.test(head.toString("utf8", 0, HEAD_BYTES)))
    throw new AppError("invalid", "This is a JSON array. Send one object a line, as jq -c '.[]' writes them.");
  yield* linesOf(whole, LOG_LIMITS.lineLength);
}

async function* filesIn(form: Bytes, boundary: string): AsyncIterable<Bytes> {
  const headers = { "content-type": `multipart/form-data; boundary="${boundary}"` };
  const parser = busboy({ headers, limits: { files: MAX_FILES, fields: 0 } });
  parser.on("filesLimit", () => parser.destroy(new AppError("too_large", `Send at most ${MAX_FILES} files at once.`)));
  // A file's error reaches whoever reads it; one that is still waiting must not bring the process down.
  parser.on("file", (_, file) => file.on("error", () => {}));
  const files = on(parser, "file", { close: ["close"] });
  pipeline(Readable.from(form), parser, () => {});
  try {
    for await (const [, file] of files) yield file;
  } finally {
    parser.destroy();
  }
}

async function* linesOfForm(form: Bytes, boundary: string): AsyncIterable<string[]> {
  let [files, size] = [0, 0];
  async function* counted(file: Bytes): Bytes {
    for await (const chunk of unpacked(file, LOG_LIMITS.bytes)) {
      size += chunk.length;
      if (size > LOG_LIMITS.bytes) throw new AppError("too_large", "The files are limited to 1 GiB in all, unpacked.");
      yield chunk;
    }
  }
  try {
    for await (const file of filesIn(form, boundary)) {
      files++;
      yield* linesOfFile(counted(file));
    }
  } catch (error) {
    throw isAppError(error) ? error : new AppError("invalid", "The form is damaged or cut off.", { cause: error });
  }
  if (files === 0) throw new AppError("invalid", "The form holds no file. Attach the log, or send it as the body.");
}

/** The lines of a request's body, which is a log or a form of them, each plain or gzipped. No header is needed to tell. */
export async function* readLog(body: Bytes): AsyncIterable<string[]> {
  const [head, whole] = await peek(unpacked(body, LOG_LIMITS.bytes), HEAD_BYTES);
  const boundary = FORM_START.exec(head.toString("latin1", 0, HEAD_BYTES))?.[1];
  // Unpacked again, because a shipper may compress a file that rotation already has.
  yield* boundary ? linesOfForm(whole, boundary) : linesOfFile(unpacked(whole, LOG_LIMITS.bytes));
}
