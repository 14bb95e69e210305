import { Readable } from "node:stream";
import { deflateSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readLog } from "@/lib/shield/logs/read-log";
import { logLine } from "../../support/access-log";

const LINES = ["/.env", "/café", "/wp-login.php", "/a"].map((path) => logLine("2001:db8::7", path));
const LOG = `${LINES.join("\n")}\n`;
const HALVES = [LINES.slice(0, 2).join("\n"), LINES.slice(2).join("\n")];

async function read(body, chunkSize = 65_536) {
  const bytes = Buffer.from(await body);
  const chunks = [];
  for (let start = 0; start < bytes.length; start += chunkSize) chunks.push(bytes.subarray(start, start + chunkSize));
  const lines = [];
  for await (const some of readLog(Readable.from(chunks))) lines.push(...some);
  return lines.map((line) => line.trim()).filter(Boolean);
}

async function formOf(...files) {
  const form = new FormData();
  form.append("note", "not a log");
  for (const file of files) form.append("file", new Blob([file]), "access.log");
  return Buffer.from(await new Response(form).arrayBuffer());
}

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

test.each(
  Object.entries({
    "a byte-order mark": `\ufeff${LOG}`,
    CRLF: LOG.replaceAll("\n", "\r\n"),
    "no final newline": LOG.trim(),
    "UTF-16": utf16(LOG),
    "big-endian UTF-16": utf16(LOG).swap16(),
    "gzipped UTF-16": gzipSync(utf16(LOG)),
    "gzip twice": gzipSync(gzipSync(LOG)),
    "rotated files joined": Buffer.concat(HALVES.map((half) => gzipSync(`${half}\n`))),
    "a form": formOf(LOG),
    "a form of unlike files": formOf(gzipSync(HALVES[0]), "", utf16(HALVES[1])),
  }),
)("%s changes no line, however the bytes arrive", async (_, body) => {
  for (const chunkSize of [1, 7, 65_536]) expect(await read(body, chunkSize)).toEqual(LINES);
});

test("a form's files may be larger than any buffer", async () => {
  expect(await read(formOf(LOG.repeat(2000), LOG.repeat(2000)))).toHaveLength(16_000);
});

test.each([
  [/ZIP/, Buffer.from("504b030414000000", "hex")],
  [/zstd/, formOf(Buffer.from("28b52ffd0400", "hex"), LOG)],
  [/tar/, gzipSync(`${"access.log".padEnd(257, "\0")}ustar\0`.padEnd(512, "\0") + LOG)],
  [/deflate/, deflateSync(LOG)],
  [/JSON array/, JSON.stringify([{ ClientIP: "203.0.113.7" }], null, 2)],
  [/no file/, formOf()],
  [/cut off/, formOf(LOG, LOG).then((form) => form.subarray(0, -200))],
  [/at most 100 files/, formOf(...Array(101).fill(LOG))],
])("what would pass for an empty log is refused: %s", async (message, body) => {
  await expect(read(body)).rejects.toThrow(message);
});
