import { settings } from "@/lib/platform/config/settings";
import { messageOf } from "@/lib/platform/errors";
import type { Stoppable } from "@/lib/platform/process/loop";
import { closeResources } from "@/lib/platform/process/per-process";
import { type BesideServer, knownMigrations, migrate } from "@/lib/platform/stores/migrate";
import { startEmbeddedClickHouse } from "../embedded/embedded-clickhouse";
import { startEmbeddedPostgres } from "../embedded/embedded-postgres";
import {
  type GeneratedSecrets,
  isDataFolderLocked,
  lockDataFolder,
  openDataFolder,
  type Runtime,
  readRuntime,
  writeRuntime,
} from "./data-folder";
import { forkBundle } from "./fork-bundle";
import { type Supervised, supervise } from "./supervise";

export type AppProcess = "web" | "worker";

export interface StoreOptions {
  /** Uses the stores of an instance that is running on the same data folder, instead of refusing. */
  join: boolean;
  migrate?: boolean;
  /** By default none in a data folder that a server is using, and any otherwise, so that hosts can be upgraded in turn. */
  besideServer?: BesideServer;
}

/** Settings are read again after this, and children inherit them. */
async function fillInSettings(values: Record<string, string | undefined>): Promise<void> {
  for (const [name, value] of Object.entries(values)) {
    if (value && !process.env[name]?.trim()) process.env[name] = value;
  }
  await closeResources();
}

/** The processes that one `gatehouse` command has started. They stop in the reverse order of starting. */
export class Instance implements Stoppable {
  private readonly dataDir: string = settings().DATA_DIR;
  private readonly parts: Stoppable[] = [];
  private readonly children: Supervised[] = [];
  private readonly urls: Runtime["urls"] = {};
  private ownsStores: boolean = false;

  constructor(private readonly report: (progress: string) => void) {}

  /** Starts whichever store has no URL, and migrates. */
  async openStores({ join, migrate: migrates = true, besideServer }: StoreOptions): Promise<void> {
    const secrets = openDataFolder(this.dataDir);
    const running = join && (await isDataFolderLocked(this.dataDir)) ? readRuntime(this.dataDir) : undefined;
    await fillInSettings({ SECRET_KEY: secrets.secretKeys.join(","), ...running?.urls });
    if (!settings().DATABASE_URL || !settings().CLICKHOUSE_URL) await this.startEmbeddedStores(secrets);

    if (!migrates) return this.publish();
    const applied = await migrate(knownMigrations(), besideServer ?? (running ? "none" : "any")).catch((error) => {
      const advice = /certificate/i.test(messageOf(error))
        ? ". Name your provider's CA file with sslrootcert= in DATABASE_URL."
        : "";
      throw new Error(
        `Could not prepare the data stores (DATABASE_URL, CLICKHOUSE_URL): ${messageOf(error) || error.code}${advice}`,
      );
    });
    if (applied > 0) this.report(`Applied ${applied} migrations`);
    this.publish();
  }

  async startApp(names: AppProcess[]): Promise<void> {
    this.report(`Starting ${names.join(" and ")}`);
    await this.adopt(names.map((name) => supervise({ name, launch: () => forkBundle(name) })));
    this.publish();
  }

  async stop(): Promise<void> {
    await closeResources();
    for (const part of this.parts.splice(0).reverse()) await part.stop();
  }

  private async startEmbeddedStores(secrets: GeneratedSecrets): Promise<void> {
    this.parts.push(await lockDataFolder(this.dataDir));
    this.ownsStores = true;
    const start = async (name: keyof Runtime["urls"]): Promise<Supervised> => {
      this.report(`Starting ${name === "DATABASE_URL" ? "PostgreSQL" : "ClickHouse"}`);
      const store = await (name === "DATABASE_URL"
        ? startEmbeddedPostgres(this.dataDir, secrets)
        : startEmbeddedClickHouse(this.dataDir, secrets.clickhouse));
      this.urls[name] = store.url;
      return store;
    };
    await this.adopt((["DATABASE_URL", "CLICKHOUSE_URL"] as const).filter((name) => !settings()[name]).map(start));
    await fillInSettings(this.urls);
  }

  /** Waits for all, so that when one fails the others are known and can be stopped. */
  private async adopt(starting: Promise<Supervised>[]): Promise<void> {
    const outcomes = await Promise.allSettled(starting);
    for (const outcome of outcomes.toReversed()) {
      if (outcome.status === "rejected") continue;
      outcome.value.onRestart(() => this.publish());
      this.children.push(outcome.value);
      this.parts.push(outcome.value);
    }
    const failure = outcomes.find((outcome) => outcome.status === "rejected");
    if (failure) throw failure.reason;
  }

  private publish(): void {
    if (!this.ownsStores) return;
    const pids = Object.fromEntries(this.children.map((child) => [child.name, child.pid()]));
    writeRuntime(this.dataDir, { urls: this.urls, pids: { supervisor: process.pid, ...pids } });
  }
}
