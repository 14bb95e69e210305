import { isAscii } from "node:buffer";
import iconv from "iconv-lite";
import { AppError } from "@/lib/platform/errors";
import { encodingOf, peek } from "@/lib/platform/text/read-lines";

type Bytes = AsyncIterable<Uint8Array>;

const WESTERN = "windows-1252";
/** Western languages put accents among plain letters. A long run of them is some other script. */
const OTHER_SCRIPT = /[\x80-\xff]{4}/;
/** How UTF-8 writes Western letters and punctuation. Beside bytes that are not UTF-8, it shows a file that mixes both. */
const UTF8_LETTER = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80\x82][\x80-\xbf]/;

async function* decodeAs(encoding: string, bytes: Bytes): AsyncIterable<string> {
  const decoder = iconv.getDecoder(encoding as iconv.Encoding);
  for await (const chunk of bytes) yield decoder.write(Buffer.from(chunk));
  yield decoder.end() ?? "";
}

function untilInvalid(chunk: Buffer): string {
  return chunk.toString().split("\uFFFD", 1).join("");
}

/** UTF-8, unless the first bytes beyond ASCII are not: then it is the code page of Western Windows. */
async function* decodeUnmarked(name: string, bytes: Bytes, onGuess: () => void): AsyncIterable<string> {
  const utf8 = new TextDecoder("utf-8", { fatal: true });
  let seen: "ascii" | "utf-8" | "western" = "ascii";
  let line = 1;
  const unclear = (before: string): AppError =>
    new AppError(
      "invalid",
      `${name}, near line ${line + before.split("\n").length - 1}: the text is not all UTF-8, and its code page is unclear. Save it as UTF-8, or give the encoding, such as windows-1251.`,
    );

  function asWestern(chunk: Buffer): string {
    const bytewise = chunk.toString("latin1");
    if (UTF8_LETTER.test(bytewise)) throw unclear(untilInvalid(chunk));
    const run = bytewise.search(OTHER_SCRIPT);
    if (run >= 0) throw unclear(bytewise.slice(0, run));
    return iconv.decode(chunk, WESTERN);
  }

  function decode(chunk: Buffer): string {
    if (seen === "western") return asWestern(chunk);
    try {
      const text = utf8.decode(chunk, { stream: true });
      if (!isAscii(chunk)) seen = "utf-8";
      return text;
    } catch {
      if (seen === "utf-8") throw unclear(untilInvalid(chunk));
      seen = "western";
      onGuess();
      return asWestern(chunk);
    }
  }

  for await (const chunk of bytes) {
    const text = decode(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) line++;
    yield text;
  }
  // A last byte that began no whole character shows up only once something follows it.
  yield decode(Buffer.from("\n"));
}

/** A file's text. What the file itself marks wins over the encoding that was given. */
export async function* decodeText(
  name: string,
  bytes: Bytes,
  { encoding, note }: { encoding?: string; note(text: string): void },
): AsyncIterable<string> {
  const [head, whole] = await peek(bytes, 4);
  const mark = head.toString("hex", 0, 4);
  const wide = mark === "fffe0000" ? "utf-32le" : mark === "0000feff" ? "utf-32be" : encodingOf(head);
  const known = wide === "utf-8" ? !mark.startsWith("efbbbf") && encoding : wide;
  yield* known
    ? decodeAs(known, whole)
    : decodeUnmarked(name, whole, () => note(`${name} is not UTF-8, and was read as ${WESTERN}.`));
}
