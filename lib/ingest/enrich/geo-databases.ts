import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Reader, type Response } from "mmdb-lib";
import { settings } from "@/lib/platform/config/settings";
import { messageOf } from "@/lib/platform/errors";
import { perProcess } from "@/lib/platform/process/per-process";
import { projectPath } from "@/lib/platform/process/project-path";

const SHIPPED_DATABASE = "@ip-location-db/geo-whois-asn-country-mmdb/geo-whois-asn-country.mmdb";

export function openGeoDatabase(name: string, read: () => Buffer): Reader<Response> {
  try {
    return new Reader(read());
  } catch (error) {
    throw new Error(`${name} cannot be read as an .mmdb address database: ${messageOf(error)}`);
  }
}

export function geoDatabaseUrl(): string | undefined {
  const given = settings().GEO_DATABASE;
  return /^https?:\/\//i.test(given ?? "") ? given : undefined;
}

const opened = perProcess("geo databases", () => {
  const shipped = createRequire(projectPath("package.json")).resolve(SHIPPED_DATABASE);
  const own = geoDatabaseUrl() ? undefined : settings().GEO_DATABASE;
  const files = own ? [own, shipped] : [shipped];
  return { readers: files.map((file) => openGeoDatabase(file, () => readFileSync(file))) };
});

/** The operator's database, if any, and then the shipped one. It is a new list whenever they have changed. */
export function geoDatabases(): readonly Reader<Response>[] {
  return opened().readers;
}

export function replaceOwnGeoDatabase(reader: Reader<Response>): void {
  opened().readers = [reader, ...opened().readers.slice(-1)];
}
