import { iso31661, iso31662 } from "iso-3166";

const english = new Intl.DisplayNames("en", { type: "region" });

/** English names by ISO 3166-1 code. Kosovo has no assigned code, but every address database calls it XK. */
export const COUNTRY_NAMES: ReadonlyMap<string, string> = new Map(
  [...iso31661.map(({ alpha2 }) => alpha2), "XK"].map((code) => [code, english.of(code) ?? code]),
);

const REGION_NAMES = new Map(iso31662.map(({ code, name }) => [code, name]));
const REGION_CODES = new Map(iso31662.map(({ code, name }) => [`${code.slice(0, 2)} ${name}`, code]));

/** The name that ISO 3166-2 gives a code such as DE-BW. */
export function regionName(code: string): string | undefined {
  return REGION_NAMES.get(code);
}

export function regionCode(country: string, name: string): string | undefined {
  return REGION_CODES.get(`${country} ${name}`);
}
