import { randomUUID } from "node:crypto";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { Session } from "chdb";
import { secretsMatch } from "@/lib/platform/crypto/secrets";
import { messageOf } from "@/lib/platform/errors";
import { listen } from "@/lib/platform/http/listen";
import type { Stoppable } from "@/lib/platform/process/loop";
import { projectPath } from "@/lib/platform/process/project-path";

interface AdapterOptions {
  folder: string;
  port: number;
  password: string;
  configFile?: string;
}

/** URL parameters that belong to the HTTP interface. All others are settings or bound values. */
const TRANSPORT_PARAMETERS = new Set(["query", "query_id", "database", "default_format", "wait_end_of_query"]);

// A real server's limits, so that what works here works there.
const MAX_URL_BYTES = 2 ** 20;
const MAX_FIELD_BYTES = 128 * 1024;
const MAX_FIELDS = 1000;

function refuseLongFields(url: string): void {
  const fields = url.split("&");
  const refusal = (reason: string): Error =>
    new Error(`Code: 1000. DB::Exception: HTML Form Exception: ${reason}. (POCO_EXCEPTION)`);
  if (fields.length > MAX_FIELDS) throw refusal("Too many form fields");
  if (fields.some((field) => field.length - field.indexOf("=") - 1 > MAX_FIELD_BYTES))
    throw refusal("Field value too long");
}

function identifier(name: string): string {
  if (!/^[a-z_]\w*$/i.test(name)) throw new Error(`Code: 62. DB::Exception: Bad name in the URL. (SYNTAX_ERROR)`);
  return name;
}

function literal(value: string): string {
  return `'${value.replace(/[\\']/g, "\\$&").replaceAll("\0", "\\0")}'`;
}

function preambleOf(parameters: URLSearchParams): string {
  const assignments = [...parameters]
    .filter(([name]) => !TRANSPORT_PARAMETERS.has(name))
    .map(([name, value]) => `${identifier(name)} = ${literal(value)}`);
  const use = `USE ${identifier(parameters.get("database") ?? "default")}`;
  return assignments.length > 0 ? `${use}; SET ${assignments.join(", ")}` : use;
}

async function readWhole(request: IncomingMessage): Promise<string> {
  return Buffer.concat(await request.toArray()).toString();
}

/**
 * Each request gets a session of its own. On a shared one, the rows that a failed query had already produced
 * would be put in front of the next result, which may be another tenant's.
 */
async function execute(folder: string, request: IncomingMessage, parameters: URLSearchParams): Promise<Uint8Array> {
  refuseLongFields(request.url ?? "");
  const sql = [parameters.get("query"), await readWhole(request)].filter(Boolean).join("\n");
  const session = new Session(folder);
  try {
    session.query(preambleOf(parameters));
    return (await session.queryAsync(sql, { format: parameters.get("default_format") ?? "TabSeparated" })).bytes();
  } finally {
    session.close();
  }
}

/**
 * The engine cannot be told a query's id, so the query is marked with a comment and killed by that. It may not have
 * begun when its reader leaves, hence the repeated tries.
 */
function cancelIfReaderLeaves(keeper: Session, parameters: URLSearchParams, response: ServerResponse): () => void {
  const mark = randomUUID();
  parameters.set("log_comment", mark);
  let tries: NodeJS.Timeout | undefined;
  function kill(): void {
    // A try that fails is followed by the next.
    keeper.queryAsync(`KILL QUERY WHERE Settings['log_comment'] = '${mark}' ASYNC`).catch(() => {});
  }
  function startKilling(): void {
    tries = setInterval(kill, 100);
  }
  response.once("close", startKilling);
  return () => {
    response.off("close", startKilling);
    clearInterval(tries);
  };
}

/** Speaks enough of ClickHouse's HTTP interface for the official client. The engine can read files, hence loopback only. */
export async function startClickHouseAdapter({
  folder,
  port,
  password,
  configFile = projectPath("server/embedded/clickhouse.xml"),
}: AdapterOptions): Promise<Stoppable> {
  // The engine, and its background merges, live for as long as one session is open.
  const keeper = new Session(folder, { connectionArgs: [`--config-file=${configFile}`] });
  const authorization = `Basic ${btoa(`default:${password}`)}`;

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!secretsMatch(request.headers.authorization ?? "", authorization)) {
      response.writeHead(403).end("Code: 516. DB::Exception: Authentication failed. (AUTHENTICATION_FAILED)");
      return;
    }
    const parameters = new URL(request.url ?? "/", "http://localhost").searchParams;
    const isCancellable = parameters.get("cancel_http_readonly_queries_on_client_close") === "1";
    const stopWatching = isCancellable ? cancelIfReaderLeaves(keeper, parameters, response) : undefined;
    try {
      response.end(await execute(folder, request, parameters));
    } catch (error) {
      response.writeHead(500).end(messageOf(error));
    } finally {
      stopWatching?.();
    }
  }

  const server = await listen(
    createServer({ maxHeaderSize: MAX_URL_BYTES, keepAliveTimeout: 30_000 }, answer),
    port,
    "127.0.0.1",
  );
  return {
    async stop(): Promise<void> {
      await server.stop();
      keeper.close();
    },
  };
}
