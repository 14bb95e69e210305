import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { freePort } from "@/server/supervisor/ports";
import { serve } from "./http";

// The embedded engine runs Distributed tables over a cluster whose only replica is the engine itself. It has no Keeper,
// so statements lose their ON CLUSTER and tables their replication on the way to it.

export const CLUSTER = "single";

export async function writeClusterConfig(folder) {
  const port = await freePort();
  const replica = `<replica><host>127.0.0.1</host><port>${port}</port></replica>`;
  const cluster = `<tcp_port>${port}</tcp_port><remote_servers><${CLUSTER}><shard>${replica}</shard></${CLUSTER}></remote_servers>`;
  const file = path.join(folder, "cluster.xml");
  writeFileSync(file, readFileSync("server/embedded/clickhouse.xml", "utf8").replace("</clickhouse>", `${cluster}$&`));
  return file;
}

function withoutKeeper(sql) {
  return sql
    .replace(` ON CLUSTER '${CLUSTER}'`, "")
    .replace(/Replicated(\w*MergeTree)\('[^']+', '\{replica\}'(, )?/, "$1(")
    .replace(/\breplicated_deduplication_window =/, "non_$&");
}

export async function serveCluster(engineUrl) {
  const { origin, password } = new URL(engineUrl);
  const proxy = await serve(
    async (request, response) => {
      const url = new URL(request.url, origin);
      url.searchParams.set("prefer_localhost_replica", "1");
      const body = withoutKeeper(Buffer.concat(await request.toArray()).toString());
      const answer = await fetch(url, {
        method: "POST",
        body,
        headers: { authorization: request.headers.authorization },
      });
      response.writeHead(answer.status).end(Buffer.from(await answer.arrayBuffer()));
    },
    { maxHeaderSize: 2 ** 20, keepAliveTimeout: 30_000 },
  );
  return { ...proxy, url: `http://default:${password}@127.0.0.1:${proxy.port}` };
}
