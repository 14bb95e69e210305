import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { chownSync, closeSync, mkdirSync, openSync } from "node:fs";
import path from "node:path";
import { findPostgres, type SystemUser } from "./postgres-installation";

/** Runs PostgreSQL's programs on one folder, as a user that they accept. */
export interface PostgresRunner {
  /** The folder, as those programs must be told it. */
  folder: string;
  spawn(program: "initdb" | "postgres", args: string[]): ChildProcessWithoutNullStreams;
  /** Gives a file to the user that the programs run as. */
  handOver(file: string): void;
  dispose(): void;
}

const NOBODY: SystemUser = { uid: 65_534, gid: 65_534 };

/** PostgreSQL refuses to run as root, so under root it runs as `nobody`, who need not be able to reach the data folder. */
export async function openPostgresRunner(folder: string): Promise<PostgresRunner> {
  const user = process.getuid?.() === 0 ? NOBODY : undefined;
  const installation = await findPostgres(user);
  function handOver(file: string): void {
    if (user) chownSync(file, user.uid, user.gid);
  }
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  handOver(folder);

  // An inherited descriptor reaches the folder without passing through its parents, which stay private to root.
  const descriptor = openSync(folder, "r");
  return {
    folder: user && process.platform === "linux" ? "/proc/self/fd/3" : folder,
    handOver,
    spawn: (program, args) =>
      spawn(path.join(installation.home, "bin", program), args, {
        ...user,
        cwd: "/",
        detached: true,
        env: { NODE_ENV: "production", LC_ALL: "C", PATH: process.env.PATH },
        stdio: ["pipe", "pipe", "pipe", descriptor],
      }) as ChildProcessWithoutNullStreams,
    dispose(): void {
      closeSync(descriptor);
      installation.dispose();
    },
  };
}
