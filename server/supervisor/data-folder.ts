import { once } from "node:events";
import {
  existsSync,
  linkSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { connect, createServer } from "node:net";
import path from "node:path";
import { hashSecret, randomSecret } from "@/lib/platform/crypto/secrets";
import { messageOf } from "@/lib/platform/errors";
import type { Stoppable } from "@/lib/platform/process/loop";

export interface GeneratedSecrets {
  /** Stands in for SECRET_KEY, newest first. */
  secretKeys: string[];
  postgresAdmin: string;
  postgres: string;
  clickhouse: string;
}

/** Where the running instance's stores listen and which processes serve it, for commands run beside it. */
export interface Runtime {
  urls: { DATABASE_URL?: string; CLICKHOUSE_URL?: string };
  pids: Record<string, number | undefined>;
}

function writeDraft(file: string, value: unknown): string {
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flush: true });
  return draft;
}

/** Makes the folder and its secrets on first use. */
export function openDataFolder(dataDir: string): GeneratedSecrets {
  const file = path.join(dataDir, "secrets.json");
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    if (!existsSync(file)) {
      const [key, postgresAdmin, postgres, clickhouse] = Array.from({ length: 4 }, () => randomSecret());
      const draft = writeDraft(file, { secretKeys: [key], postgresAdmin, postgres, clickhouse });
      // Unlike a rename, a link never replaces the secrets that a parallel first start has just written.
      if (!existsSync(file)) linkSync(draft, file);
      rmSync(draft);
    }
    return JSON.parse(readFileSync(file, "utf8"));
  } catch (error) {
    throw new Error(`DATA_DIR (${dataDir}) cannot be used: ${messageOf(error)}`);
  }
}

export function replaceSecretKeys(dataDir: string, secretKeys: string[]): void {
  const file = path.join(dataDir, "secrets.json");
  renameSync(writeDraft(file, { ...openDataFolder(dataDir), secretKeys }), file);
}

export function writeRuntime(dataDir: string, runtime: Runtime): void {
  const file = path.join(dataDir, "runtime.json");
  renameSync(writeDraft(file, runtime), file);
}

export function readRuntime(dataDir: string): Runtime | undefined {
  const file = path.join(dataDir, "runtime.json");
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

/** Socket paths are short, so a deep folder's lock lives in /tmp under the folder's hash. */
function lockPath(dataDir: string): string {
  const inside = path.join(realpathSync(dataDir), "lock");
  return Buffer.byteLength(inside) < 100 ? inside : `/tmp/gatehouse-${hashSecret(inside).slice(0, 24)}.lock`;
}

/** The lock is a listening socket: unlike a process id in a file, it cannot outlive its holder. */
export async function isDataFolderLocked(dataDir: string): Promise<boolean> {
  const socket = connect(lockPath(dataDir));
  try {
    await once(socket, "connect");
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

export async function lockDataFolder(dataDir: string): Promise<Stoppable> {
  if (await isDataFolderLocked(dataDir)) {
    throw new Error(`Another Gatehouse is already using ${dataDir}. Stop it, or set DATA_DIR to another folder.`);
  }
  const forgetRuntime = (): void => rmSync(path.join(dataDir, "runtime.json"), { force: true });
  forgetRuntime();
  rmSync(lockPath(dataDir), { force: true });
  const server = createServer((socket) => socket.destroy()).listen(lockPath(dataDir));
  await once(server, "listening");
  return {
    async stop(): Promise<void> {
      forgetRuntime();
      await once(server.close(), "close");
    },
  };
}
