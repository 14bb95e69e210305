import { once } from "node:events";
import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import pg from "pg";
import { log } from "@/lib/platform/monitoring/log";
import { freePort } from "../supervisor/ports";
import { type Launched, supervise } from "../supervisor/supervise";
import type { EmbeddedStore } from "./embedded-store";
import { stopOrphan } from "./postgres-orphan";
import { openPostgresRunner, type PostgresRunner } from "./postgres-runner";

export interface PostgresPasswords {
  postgresAdmin: string;
  postgres: string;
}

/** Built under another name and then renamed, so that an interrupted first start leaves no half-made cluster. */
async function createCluster(runner: PostgresRunner, folder: string, adminPassword: string): Promise<void> {
  const passwordFile = path.join(folder, "password");
  rmSync(path.join(folder, "new"), { recursive: true, force: true });
  writeFileSync(passwordFile, adminPassword, { mode: 0o600 });
  runner.handOver(passwordFile);
  const initdb = runner.spawn("initdb", [
    `--pgdata=${runner.folder}/new`,
    `--pwfile=${runner.folder}/password`,
    ...["--username=postgres", "--auth=scram-sha-256", "--encoding=UTF8", "--locale=C"],
    ...["--locale-provider=builtin", "--builtin-locale=C.UTF-8"],
  ]);
  const [problem, , [code]] = await Promise.all([text(initdb.stderr), text(initdb.stdout), once(initdb, "exit")]);
  rmSync(passwordFile);
  if (code !== 0) throw new Error(`Could not create the PostgreSQL cluster: ${problem.trim()}`);
  renameSync(path.join(folder, "new"), path.join(folder, "cluster"));
}

function launchServer(runner: PostgresRunner, port: number): Launched {
  const options = [
    `port=${port}`,
    "listen_addresses=127.0.0.1",
    "unix_socket_directories=",
    "max_connections=200",
    "jit=off",
  ];
  const child = runner.spawn("postgres", [
    "-D",
    `${runner.folder}/cluster`,
    ...options.flatMap((option) => ["-c", option]),
  ]);
  const ready = new Promise<void>((resolve) => {
    createInterface(child.stderr).on("line", (line) => {
      if (line.includes("ready to accept connections")) resolve();
      if (/ (FATAL|PANIC): /.test(line) && !/terminating connection|database system is/.test(line)) log().warn(line);
    });
  });
  return { child, ready };
}

/** The application gets what a managed service would give it: a database of its own, and no superuser. */
async function createOwner(port: number, passwords: PostgresPasswords): Promise<void> {
  const admin = new pg.Client({
    host: "127.0.0.1",
    port,
    user: "postgres",
    password: passwords.postgresAdmin,
    ssl: false,
  });
  await admin.connect();
  try {
    const exists = async (query: string): Promise<boolean> => (await admin.query(query)).rowCount === 1;
    if (!(await exists("SELECT FROM pg_roles WHERE rolname = 'gatehouse'"))) {
      await admin.query(
        `CREATE ROLE gatehouse LOGIN CREATEROLE CREATEDB PASSWORD ${pg.escapeLiteral(passwords.postgres)}`,
      );
    }
    if (!(await exists("SELECT FROM pg_database WHERE datname = 'gatehouse'"))) {
      await admin.query("CREATE DATABASE gatehouse OWNER gatehouse");
    }
  } finally {
    await admin.end();
  }
}

export async function startEmbeddedPostgres(dataDir: string, passwords: PostgresPasswords): Promise<EmbeddedStore> {
  const folder = path.join(dataDir, "postgres");
  const cluster = path.join(folder, "cluster");
  const runner = await openPostgresRunner(folder);
  if (!existsSync(cluster)) await createCluster(runner, folder, passwords.postgresAdmin);

  const port = await freePort();
  const server = await supervise({
    name: "postgres",
    tries: 8,
    // PostgreSQL's fast shutdown, which does not wait for clients to leave.
    stopSignal: "SIGINT",
    launch: () => stopOrphan(cluster).then(() => launchServer(runner, port)),
  });
  const stop = (): Promise<void> => server.stop().finally(runner.dispose);
  try {
    await createOwner(port, passwords);
  } catch (error) {
    await stop();
    throw error;
  }
  return { ...server, stop, url: `postgresql://gatehouse:${passwords.postgres}@127.0.0.1:${port}/gatehouse` };
}
