import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import path from "node:path";
import type { Readable } from "node:stream";
import { crc32 } from "node:zlib";
import yauzl from "yauzl";
import { AppError, isAppError, messageOf } from "@/lib/platform/errors";
import { IMPORT_LIMITS, overLimit } from "../limits";

export interface LocalFile {
  name: string;
  path: string;
}

/** An uploaded file, or one inside an uploaded ZIP. */
export interface Entry {
  name: string;
  size: number;
  bytes(): AsyncIterable<Uint8Array>;
  /** Set for a workbook: the files inside it, by path. */
  parts?: Entry[];
}

const CLUTTER = /(^|\/)(__MACOSX\/|\.[^./]|Thumbs\.db$|desktop\.ini$)|\/$/i;

function damaged(name: string, error: unknown): unknown {
  const isOfTheDisk = error instanceof Error && "syscall" in error;
  if (isAppError(error) || isOfTheDisk) return error;
  return new AppError("invalid", `${name} is damaged, cut off or protected by a password (${messageOf(error)}).`);
}

async function* bytesOf(file: LocalFile, entry: yauzl.Entry): AsyncIterable<Uint8Array> {
  const zip = await yauzl.openPromise(file.path, { autoClose: false });
  try {
    let checksum = 0;
    const stream: Readable = await zip.openReadStreamPromise(entry);
    for await (const chunk of stream) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
  } catch (error) {
    throw damaged(file.name, error);
  } finally {
    zip.close();
  }
}

async function listZip(file: LocalFile): Promise<yauzl.Entry[]> {
  try {
    const zip = await yauzl.openPromise(file.path);
    if (zip.entryCount > IMPORT_LIMITS.entries) {
      zip.close();
      throw overLimit(`${file.name} holds too many files`, IMPORT_LIMITS.entries, "files");
    }
    const entries: yauzl.Entry[] = [];
    for await (const entry of zip.eachEntry()) entries.push(entry);
    return entries;
  } catch (error) {
    throw damaged(file.name, error);
  }
}

async function entriesOf(file: LocalFile): Promise<Entry[]> {
  const { size } = await stat(file.path);
  const whole = { name: file.name, size, bytes: () => createReadStream(file.path) };
  const head = Buffer.concat(await createReadStream(file.path, { end: 3 }).toArray()).toString("hex");
  if (head === "d0cf11e0")
    throw new AppError("invalid", `${file.name} is an old or locked Excel file. Save it as CSV.`);
  if (head !== "504b0304" && head !== "504b0506") return [whole];

  const inside = (await listZip(file)).map(
    (entry): Entry => ({ name: entry.fileName, size: entry.uncompressedSize, bytes: () => bytesOf(file, entry) }),
  );
  if (!inside.some(({ name }) => name === "xl/workbook.xml")) {
    return inside
      .filter(({ name }) => !CLUTTER.test(name))
      .map((entry) => ({ ...entry, name: path.posix.basename(entry.name) }));
  }
  if (inside.reduce((sum, part) => sum + part.size, 0) > IMPORT_LIMITS.workbookBytes) {
    const what = `${file.name} is too large a workbook; save it as CSV`;
    throw overLimit(what, IMPORT_LIMITS.workbookBytes, "bytes, unpacked");
  }
  return [{ ...whole, parts: inside }];
}

/** Everything in an upload. Archives are judged by the sizes that they declare, which reading then enforces. */
export async function unpack(files: LocalFile[]): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const file of files) {
    entries.push(...(await entriesOf(file)));
    if (entries.length > IMPORT_LIMITS.entries) throw overLimit("Too many files", IMPORT_LIMITS.entries, "files");
  }
  if (entries.filter(({ parts }) => parts).length > 1) {
    throw new AppError("too_large", "A workbook is read whole, so import one at a time.");
  }
  if (entries.reduce((sum, { size }) => sum + size, 0) > IMPORT_LIMITS.unpackedBytes) {
    throw overLimit("The upload is too large", IMPORT_LIMITS.unpackedBytes, "bytes, unpacked");
  }
  return entries;
}
