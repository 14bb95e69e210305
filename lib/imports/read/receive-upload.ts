import { createWriteStream } from "node:fs";
import { mkdir, rm } from "node:fs/promises";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import busboy from "busboy";
import { z } from "zod";
import { settings } from "@/lib/platform/config/settings";
import { AppError, fieldError, isAppError } from "@/lib/platform/errors";
import { limitedBody, refuseUnstorable } from "@/lib/platform/http/read-body";
import { byteStreamInput } from "@/lib/platform/text/read-lines";
import { storableText } from "@/lib/platform/text/user-text";
import { IMPORT_LIMITS, overLimit } from "../limits";
import type { LocalFile } from "./unpack";

/** The body stays a stream, so that nothing is stored before the caller has been authorized. */
export const uploadInput = z.object({
  content_type: z.string(),
  body: byteStreamInput.describe("multipart/form-data with one or more fields named file."),
});

export type UploadInput = z.output<typeof uploadInput>;

export interface Upload {
  files: LocalFile[];
  fields: Record<string, string>;
}

export function uploadOf(request: Request): UploadInput {
  return {
    content_type: request.headers.get("content-type") ?? "",
    body: limitedBody(request, IMPORT_LIMITS.uploadBytes),
  };
}

function scratchFolder(name: string): string {
  return path.join(settings().DATA_DIR, "scratch", name);
}

export function removeScratchFolder(name: string): Promise<void> {
  return rm(scratchFolder(name), { recursive: true, force: true });
}

/** A folder on this host for as long as the work takes. A ZIP cannot be read as a stream. */
export async function withScratchFolder<T>(name: string, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = scratchFolder(name);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  try {
    return await work(folder);
  } finally {
    await removeScratchFolder(name);
  }
}

export async function receiveUpload({ content_type, body }: UploadInput, folder: string): Promise<Upload> {
  const upload: Upload = { files: [], fields: {} };
  const writes: Promise<void>[] = [];
  try {
    const limits = { files: IMPORT_LIMITS.entries, fields: 20, fieldSize: 10_000 };
    const parser = busboy({ headers: { "content-type": content_type }, defParamCharset: "utf8", limits });
    parser.on("field", (name, value) => {
      if (value) upload.fields[name] = value;
    });
    parser.on("filesLimit", () => parser.destroy(overLimit("Too many files", IMPORT_LIMITS.entries, "files")));
    parser.on("file", (_, stream, { filename }) => {
      const name = storableText(filename || "file").slice(-200);
      const file = { name, path: path.join(folder, String(upload.files.length)) };
      upload.files.push(file);
      const write = pipeline(stream, createWriteStream(file.path));
      write.catch((error) => parser.destroy(error));
      writes.push(write);
    });
    await pipeline(body, parser);
    await Promise.all(writes);
  } catch (error) {
    await Promise.allSettled(writes);
    if (isAppError(error) || (error instanceof Error && "syscall" in error)) throw error;
    throw new AppError("invalid", "Send the whole upload as multipart/form-data, with a field named file.");
  }
  if (upload.files.length === 0) throw fieldError("invalid", "file", "Choose a file to import.");
  refuseUnstorable(upload.fields);
  return upload;
}
