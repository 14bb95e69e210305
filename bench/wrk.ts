import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { promisify } from "node:util";

export const CONNECTIONS = 64;

export interface Load {
  /** Requests that got a 2xx or 3xx. */
  acknowledged: number;
  seconds: number;
  p99Ms: number;
}

/** Sends the requests of a file in turn, again and again. */
const SCRIPT = `
local requests, position = {}, 0
function init(args)
  for one in io.open(args[1], "rb"):read("*a"):gmatch("[^%z]+") do requests[#requests + 1] = one end
end
function request()
  position = position % #requests + 1
  return requests[position]
end
function done(summary, latency)
  io.write(string.format('{"acknowledged":%d,"seconds":%f,"p99Ms":%f}',
    summary.requests - summary.errors.status, summary.duration / 1e6, latency:percentile(99) / 1e3))
end`;

export function rawRequest(method: string, path: string, headers: Record<string, string>, body: string = ""): string {
  const lines = Object.entries({ host: "127.0.0.1", ...headers, "content-length": body.length });
  return `${method} ${path} HTTP/1.1\r\n${lines.map(([name, value]) => `${name}: ${value}\r\n`).join("")}\r\n${body}`;
}

/** wrk takes far less of the shared processors than a load generator in Node does. */
export async function hammer(url: string, seconds: number, requests: string[]): Promise<Load> {
  const folder = await mkdtemp(`${tmpdir()}/gatehouse-wrk-`);
  await writeFile(`${folder}/script.lua`, SCRIPT);
  await writeFile(`${folder}/requests`, requests.join("\0"));
  const options = ["-t1", `-c${CONNECTIONS}`, `-d${seconds}s`, "--timeout", "10s", "-s", `${folder}/script.lua`];
  const { stdout } = await promisify(execFile)("wrk", [...options, url, "--", `${folder}/requests`]);
  await rm(folder, { recursive: true });
  return JSON.parse(stdout.slice(stdout.indexOf("{")));
}

/** Requests a second of a bare `node:http` server with this handler. */
export async function bareRate(handler: string, requests: string[]): Promise<number> {
  const server = spawn(process.execPath, [
    "-e",
    `const s = http.createServer(${handler}).listen(0, "127.0.0.1", () => console.log(String(s.address().port)))`,
  ]);
  const [port] = await once(server.stdout, "data");
  const { acknowledged, seconds } = await hammer(`http://127.0.0.1:${Number(port)}`, 8, requests);
  server.kill();
  return acknowledged / seconds;
}
