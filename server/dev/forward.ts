import { request as httpRequest, type IncomingMessage, type ServerResponse } from "node:http";
import { connect } from "node:net";
import type { Duplex } from "node:stream";

/** Passes a request on to a server on this machine, and its answer back. */
export function forwardRequest(request: IncomingMessage, response: ServerResponse, port: number): void {
  const { method, url: path, headers } = request;
  const forwarded = httpRequest({ host: "127.0.0.1", port, method, path, headers, agent: false });
  forwarded.on("response", (answer) => {
    response.writeHead(answer.statusCode ?? 502, answer.headers);
    answer.on("error", () => response.destroy()).pipe(response);
  });
  forwarded.on("error", () => {
    if (response.headersSent) response.destroy();
    else response.writeHead(502).end("This part of Gatehouse is not running. The terminal says why.");
  });
  response.on("close", () => forwarded.destroy());
  request.pipe(forwarded);
}

/** The same for a WebSocket. */
export function forwardUpgrade(request: IncomingMessage, socket: Duplex, port: number): void {
  const upstream = connect(port, "127.0.0.1");
  const headers = Object.entries(request.headers).map(([name, value]) => `${name}: ${value}\r\n`);
  upstream.write(`GET ${request.url} HTTP/1.1\r\n${headers.join("")}\r\n`);
  upstream.on("error", () => socket.destroy());
  socket.on("error", () => upstream.destroy());
  socket.pipe(upstream).pipe(socket);
}
