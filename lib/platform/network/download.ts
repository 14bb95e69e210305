import { MINUTE } from "../durations";

/** Fetches a file from a URL that the operator chose. Errors name only its host, since its query may hold a licence key. */
export async function download(target: string, maxBytes: number): Promise<Buffer> {
  const url = new URL(target);
  const credentials = decodeURIComponent(`${url.username}:${url.password}`);
  const headers = url.username ? { authorization: `Basic ${Buffer.from(credentials).toString("base64")}` } : undefined;
  url.username = url.password = "";
  const response = await fetch(url, { headers, signal: AbortSignal.timeout(5 * MINUTE) });
  if (!response.ok || !response.body) {
    await response.body?.cancel();
    throw new Error(`${url.host} answered ${response.status}.`);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body) {
    size += chunk.length;
    if (size > maxBytes) throw new Error(`The file from ${url.host} is larger than ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
