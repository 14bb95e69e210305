import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { settings } from "@/lib/platform/config/settings";
import { headerOf } from "./exchange";

export function toFetchRequest(request: IncomingMessage): Request {
  const hasBody = request.method !== "GET" && request.method !== "HEAD";
  return new Request(settings().BASE_URL + request.url, {
    method: request.method,
    headers: Object.keys(request.headers).map((name): [string, string] => [name, headerOf(request, name) ?? ""]),
    body: hasBody ? (Readable.toWeb(request) as ReadableStream) : undefined,
    duplex: "half",
  } as RequestInit);
}

export async function sendFetchResponse(response: ServerResponse, answer: Response): Promise<void> {
  // What is left of a refused upload is not worth reading just to keep the connection.
  if (answer.status === 413) response.setHeader("connection", "close");
  // One by one, because Next.js wraps `writeHead` of a page's response, and the wrapper cannot take a list.
  for (const name of answer.headers.keys()) response.removeHeader(name);
  for (const [name, value] of answer.headers) response.appendHeader(name, value);
  response.writeHead(answer.status);
  if (answer.body) await pipeline(answer.body, response);
  else response.end();
}
