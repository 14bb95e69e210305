import { createHash } from "node:crypto";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { type FileHandle, open, readdir, stat } from "node:fs/promises";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { withRetries } from "../server/batcher";
import { type Connection, sitePath } from "../server/connection";
import { createTroubles } from "./troubles";

/** How far a log has been sent. */
interface Position {
  inode: number;
  offset: number;
  /** The hash of its first bytes, by which a file that was emptied and refilled is told from one that only grew. */
  head: string;
}

interface Receipt {
  accepted: number;
  skipped: number;
  warnings?: string[];
}

const CHUNK_BYTES = 2 ** 20;
const HEAD_BYTES = 512;
const POLL_MS = 500;

async function readAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

async function headOf(file: FileHandle, offset: number): Promise<string> {
  return createHash("sha1")
    .update(await readAt(file, 0, Math.min(offset, HEAD_BYTES)))
    .digest("hex");
}

async function withFile<T>(name: string, work: (file: FileHandle) => Promise<T>): Promise<T | undefined> {
  const file = await open(name).catch((error) => (error.code === "ENOENT" ? undefined : Promise.reject(error)));
  return file && work(file).finally(() => file.close());
}

function continuesIn(name: string, { offset, head }: Position): Promise<boolean | undefined> {
  return withFile(name, async (file) => (await file.stat()).size >= offset && (await headOf(file, offset)) === head);
}

/** The file that the position belongs to: the log itself, or the neighbour that rotation renamed or copied it to. */
async function findContinuation(log: string, position: Position): Promise<string | undefined> {
  const neighbours = (await readdir(path.dirname(log)).catch(() => []))
    .filter((name) => name.startsWith(path.parse(log).name))
    .map((name) => path.join(path.dirname(log), name));
  for (const name of [log, ...neighbours.filter((other) => other !== log)]) {
    const found = await stat(name).catch(() => undefined);
    const mayBeIt =
      found?.isFile() &&
      (name === log ? found.ino === position.inode : position.offset > 0 || found.ino === position.inode);
    if (mayBeIt && (await continuesIn(name, position))) return name;
  }
}

/** Sends a log's new lines, and with `follow` keeps doing so. The position is saved only after a batch has been taken. */
export async function shipLogs(
  connection: Connection,
  given: string,
  { follow, stateFile }: { follow: boolean; stateFile?: string },
): Promise<void> {
  const log = path.resolve(given);
  if (!follow && !existsSync(log)) throw new Error(`${given} does not exist.`);
  const state = stateFile ?? `.gatehouse-${createHash("sha1").update(log).digest("hex").slice(0, 8)}.json`;
  let position: Position | undefined = existsSync(state) ? JSON.parse(readFileSync(state, "utf8")) : undefined;

  const [server, source, content] = [createTroubles(), createTroubles(), createTroubles()];

  async function send(lines: Buffer): Promise<void> {
    const {
      accepted,
      skipped,
      warnings = [],
    } = await withRetries(
      follow ? Number.POSITIVE_INFINITY : 4,
      () => connection.call<Receipt>("POST", sitePath(connection, "/logs"), lines),
      ({ message }) => server.report(`${message}. Trying again; no line is lost.`),
    );
    server.resolve("Gatehouse answers again.");
    console.log(`Sent ${accepted} lines; ${skipped} could not be read.`);
    for (const warning of warnings) content.report(warning);
  }

  /** A line still being written waits for its end, unless the file is finished. */
  async function sendRest(file: FileHandle, from: number, isFinished: boolean): Promise<void> {
    for (let offset = from; ; ) {
      const chunk = await readAt(file, offset, CHUNK_BYTES);
      const isFull = chunk.length === CHUNK_BYTES;
      const lines =
        isFinished && !isFull ? chunk : chunk.subarray(0, chunk.lastIndexOf(10) + 1 || (isFull ? CHUNK_BYTES : 0));
      if (lines.length > 0) await send(lines);
      offset += lines.length;
      const reached = { inode: (await file.stat()).ino, offset, head: await headOf(file, offset) };
      if (JSON.stringify(reached) !== JSON.stringify(position)) {
        writeFileSync(`${state}.new`, JSON.stringify(reached));
        renameSync(`${state}.new`, state);
      }
      position = reached;
      if (!isFull) return;
    }
  }

  do {
    if (existsSync(log)) source.resolve(`${given} is there now.`);
    else source.report(`${given} does not exist, or may not be read. Waiting for it.`);
    const offset = position?.offset ?? 0;
    const current = position && (await findContinuation(log, position));
    if (current) await withFile(current, (file) => sendRest(file, offset, current !== log || !follow));
    // A server goes on writing to the renamed file until it reopens its log, which shows as the new one's first bytes.
    if (current !== log)
      await withFile(log, async (file) => (!current || (await file.stat()).size > 0) && sendRest(file, 0, !follow));
    if (follow) await pause(POLL_MS);
  } while (follow);
}
