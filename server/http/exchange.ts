import type { IncomingMessage, ServerResponse } from "node:http";
import { bodyTooLarge } from "@/lib/platform/http/read-body";
import type { ResolvedClient } from "@/lib/platform/network/resolve-client";

/** A request together with its response. */
export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  /** Still percent-encoded, and without the query. */
  path: string;
  /** The verified client. */
  client: ResolvedClient;
}

/** Answers and returns a promise, or returns nothing to leave the request to the next handler. */
export type Handler = (exchange: Exchange) => Promise<void> | undefined;

export function headerOf(request: IncomingMessage, name: string): string | undefined {
  const value = request.headers[name];
  return Array.isArray(value) ? value.join(",") : value;
}

export function queryOf({ request, path }: Exchange): URLSearchParams {
  return new URLSearchParams(request.url?.slice(path.length));
}

export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
}

/** Listens to the stream's events, which is several times quicker than iterating over it. Every tracked event comes this way. */
export function readText(request: IncomingMessage, maxBytes: number): Promise<string> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers["content-length"]) > maxBytes) return reject(bodyTooLarge(maxBytes));
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size > maxBytes) reject(bodyTooLarge(maxBytes));
      else chunks.push(chunk);
    });
    request.on("end", () => resolve(Buffer.concat(chunks).toString()));
    request.on("error", reject);
  });
}
