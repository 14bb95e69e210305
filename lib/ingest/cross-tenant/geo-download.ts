import { hash } from "node:crypto";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { z } from "zod";
import { SECOND } from "@/lib/platform/durations";
import { fileStore } from "@/lib/platform/files/open-file-store";
import { addToOutbox } from "@/lib/platform/jobs/outbox";
import { waitAtMost } from "@/lib/platform/limits/wait-at-most";
import { download } from "@/lib/platform/network/download";
import { type Stoppable, startLoop } from "@/lib/platform/process/loop";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { readInstanceValue, writeInstanceValue } from "@/lib/platform/stores/instance-values";
import { geoDatabaseUrl, openGeoDatabase, replaceOwnGeoDatabase } from "../enrich/geo-databases";
import { refreshGeoDatabaseJob } from "../jobs";

// A worker downloads the file once, into the file store. Every web process then takes it from there.

const FILE_KEY = "instance/geo.mmdb";
const STORED_KEY = "geo-database";
const storedSchema = z.object({ urlDigest: z.string(), fileDigest: z.string() });

const MAX_BYTES = 2 ** 30;
const TAR_BLOCK = 512;

/** MaxMind packs its database into a tar archive, between licence files. */
function databaseInTar(archive: Buffer): Buffer {
  for (let header = 0; header + TAR_BLOCK <= archive.length; ) {
    const name = archive.toString("utf8", header, header + 100).replaceAll("\0", "");
    const size = Math.abs(Number.parseInt(archive.toString("latin1", header + 124, header + 136), 8)) || 0;
    const content = header + TAR_BLOCK;
    if (/(^|\/)[^./][^/]*\.mmdb$/.test(name)) return archive.subarray(content, content + size);
    header = content + Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
  }
  throw new Error("The archive at GEO_DATABASE holds no .mmdb file.");
}

async function unpacked(file: Buffer): Promise<Buffer> {
  const isGzipped = file.toString("hex", 0, 2) === "1f8b";
  const plain = isGzipped ? await promisify(gunzip)(file, { maxOutputLength: MAX_BYTES }) : file;
  return plain.toString("latin1", 257, 262) === "ustar" ? databaseInTar(plain) : plain;
}

/** DB-IP names its file after the month, and publishes it some time into that month. */
function downloadLatest(url: string): Promise<Buffer> {
  const today = new Date();
  function downloadOf(monthsAgo: number): Promise<Buffer> {
    const month = new Date(Date.UTC(today.getUTCFullYear(), today.getUTCMonth() - monthsAgo)).toISOString().slice(0, 7);
    return download(url.replaceAll("{month}", month), MAX_BYTES);
  }
  return url.includes("{month}") ? downloadOf(0).catch(() => downloadOf(1)) : downloadOf(0);
}

/** A file that cannot be read never replaces the one in use. */
export async function refreshGeoDatabase(): Promise<void> {
  const url = geoDatabaseUrl();
  if (!url) return;
  const file = await unpacked(await downloadLatest(url));
  openGeoDatabase("The file at GEO_DATABASE", () => file);
  await fileStore().write(FILE_KEY, Readable.from([file]));
  await writeInstanceValue(STORED_KEY, { urlDigest: hash("sha256", url), fileDigest: hash("sha256", file) });
}

/** Keeps this process on the latest download, and asks for one if the URL is new. */
export async function watchGeoDatabase(): Promise<Stoppable> {
  const url = geoDatabaseUrl();
  if (!url) return { stop: async () => {} };
  let digestInUse: string | undefined;
  let hasAsked = false;

  async function catchUp(): Promise<boolean> {
    const stored = await readInstanceValue(STORED_KEY, storedSchema);
    if (!hasAsked && stored?.urlDigest !== hash("sha256", url ?? "")) {
      await addToOutbox(crossTenantDatabase(), refreshGeoDatabaseJob, {
        organizationId: null,
        actorId: null,
        payload: {},
      });
      hasAsked = true;
    }
    if (stored && stored.fileDigest !== digestInUse) {
      const file = await buffer(await fileStore().read(FILE_KEY));
      replaceOwnGeoDatabase(openGeoDatabase(FILE_KEY, () => file));
      digestInUse = stored.fileDigest;
    }
    return false;
  }

  // So that the first events after a restart are located too. The loop reports and retries a failure.
  await waitAtMost(
    10 * SECOND,
    catchUp().catch(() => false),
  );
  return startLoop("loading the address database", (sleep) => sleep(digestInUse ? 5 * SECOND : SECOND), catchUp);
}
