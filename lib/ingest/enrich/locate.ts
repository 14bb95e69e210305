import { hash } from "node:crypto";
import { COUNTRY_NAMES, regionCode, regionName } from "@/lib/places/place-names";
import type { Address } from "@/lib/platform/network/address";
import { geoDatabases } from "./geo-databases";

/** Named as ClickHouse's columns. What is unknown is absent. */
export interface Location {
  country?: string;
  region?: string;
  region_name?: string;
  city?: number;
  city_name?: string;
}

interface Place {
  iso_code?: string;
  geoname_id?: number;
  names?: { en?: string };
}

/** MaxMind and DB-IP nest their records; ip-location-db and IPinfo keep them flat. */
export interface GeoRecord {
  country?: Place | string;
  country_code?: string;
  subdivisions?: Place[];
  state1?: string;
  region?: string;
  region_code?: string;
  city?: Place | string;
}

type HeaderReader = (name: string) => string | undefined;

/** For a city that comes without a GeoNames id: a stable number far above all real ones. */
export function cityIdOf(country: string, region: string | undefined, name: string): number {
  return 2 ** 31 + Number.parseInt(hash("sha256", `${country} ${region} ${name}`).slice(0, 7), 16);
}

function asPlace(value: Place | string | undefined): Place {
  return typeof value === "string" ? { iso_code: value, names: { en: value } } : (value ?? {});
}

export function locationIn(record: GeoRecord): Location {
  const country = record.country_code ?? asPlace(record.country).iso_code;
  if (!country || !COUNTRY_NAMES.has(country)) return {};
  const subdivision = record.subdivisions?.[0];
  const code = subdivision?.iso_code ?? record.region_code;
  const name = subdivision?.names?.en ?? record.state1 ?? record.region;
  const region = code ? `${country}-${code}` : regionCode(country, name ?? "");
  const { geoname_id, names } = asPlace(record.city);
  return {
    country,
    region,
    region_name: region && (regionName(region) ?? name),
    city: geoname_id ?? (names?.en ? cityIdOf(country, region, names.en) : undefined),
    city_name: names?.en || undefined,
  };
}

export function locate(address: Address): Location {
  for (const database of geoDatabases()) {
    if (database.metadata.ipVersion === 4 && address.kind() === "ipv6") continue;
    const location = locationIn((database.get(address.toString()) ?? {}) as GeoRecord);
    if (location.country) return location;
  }
  return {};
}

function locationFromCloudflare(readHeader: HeaderReader): Location {
  // Node reads header bytes as Latin-1, and Cloudflare writes UTF-8.
  const text = (name: string): string => Buffer.from(readHeader(name)?.slice(0, 100) ?? "", "latin1").toString();
  return locationIn({
    country_code: text("cf-ipcountry"),
    region_code: text("cf-region-code"),
    city: text("cf-ipcity"),
  });
}

/** Only for a request that is known to have crossed Cloudflare from the very address that was located. */
export function refineByCloudflare(stored: Readonly<Location>, readHeader: HeaderReader): Readonly<Location> {
  const reported = locationFromCloudflare(readHeader);
  const addsSomething = reported.city || reported.country !== stored.country || (reported.region && !stored.region);
  return reported.country && addsSomething ? reported : stored;
}
