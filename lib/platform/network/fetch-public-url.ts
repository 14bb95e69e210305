import { once } from "node:events";
import { request as httpRequest, type IncomingMessage } from "node:http";
import { request as httpsRequest } from "node:https";
import { SECOND } from "../durations";
import { AppError } from "../errors";
import { checkedAddressOf } from "./post-to-public-url";

const TIMEOUT = 10 * SECOND;
const MAX_BYTES = 2 ** 20;

async function readAtMost(answer: IncomingMessage, maxBytes: number, cuts: boolean): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of answer) {
    bytes += chunk.length;
    if (bytes > maxBytes && cuts) break;
    if (bytes > maxBytes) throw new AppError("too_large", `The answer is longer than ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  return new Uint8Array(Buffer.concat(chunks));
}

function headersOf({ headersDistinct }: IncomingMessage): [string, string][] {
  return Object.entries(headersDistinct).flatMap(([name, values = []]) =>
    values.map((value): [string, string] => [name, value]),
  );
}

/**
 * `fetch` for a URL that a tenant chose. It connects to the very address that was checked, follows no redirect, and
 * limits how long and how much it reads.
 */
export async function fetchPublicUrl(
  target: string | URL | Request,
  init?: RequestInit,
  { cutsLongAnswers = false }: { cutsLongAnswers?: boolean } = {},
): Promise<Response> {
  const wanted = new Request(target, init);
  const url = new URL(wanted.url);
  if (!/^https?:$/.test(url.protocol)) throw new AppError("invalid", "The URL must start with http or https.");
  const address = await checkedAddressOf(url.hostname);
  const family = address.kind() === "ipv4" ? 4 : 6;
  const body = Buffer.from(await wanted.arrayBuffer());
  const request = (url.protocol === "https:" ? httpsRequest : httpRequest)(url, {
    method: wanted.method,
    headers: { "user-agent": "Gatehouse", ...Object.fromEntries(wanted.headers) },
    agent: false,
    family,
    lookup: (_name, _options, answer) => answer(null, address.toString(), family),
    signal: AbortSignal.timeout(TIMEOUT),
  });
  // A failure while the body is read is reported by the answer. Without a listener here it would end the process.
  request.on("error", () => {});
  const [answer] = (await once(request.end(body), "response")) as [IncomingMessage];
  const content = await readAtMost(answer, MAX_BYTES, cutsLongAnswers);
  return new Response(content.length > 0 ? content : null, { status: answer.statusCode, headers: headersOf(answer) });
}
