import { z } from "zod";
import { appDestination, destination } from "./destination";

const country = z
  .string()
  .toUpperCase()
  .regex(/^[A-Z]{2}$/, "Must be a two-letter country code");

export const targetSchema = z.object({
  device: z.enum(["ios", "android"]).optional(),
  country: country.optional(),
  url: z.string(),
});

export type Target = z.output<typeof targetSchema>;

export const targetFields = z.object({
  targets: z
    .array(
      targetSchema
        .extend({ url: appDestination })
        .refine((target) => target.device || target.country, "Needs a device or a country"),
    )
    .max(300)
    .describe(
      "Ordered rules; the first that matches wins. The three fields below are shorthands that put devices first.",
    ),
  ios_url: appDestination.nullable(),
  android_url: appDestination.nullable(),
  geo_targeting: z.record(country, destination).nullable(),
});

type Shorthands = Omit<z.output<typeof targetFields>, "targets">;

export function shorthandsOf(targets: Target[]): Shorthands {
  const urlFor = (device: string): string | null =>
    targets.find((target) => target.device === device && !target.country)?.url ?? null;
  const byCountry = targets.filter(({ device }) => !device).map((target) => [target.country, target.url]);
  return { ios_url: urlFor("ios"), android_url: urlFor("android"), geo_targeting: Object.fromEntries(byCountry) };
}

/** The rules after a change. Shorthands replace their own kind of rule, and order the list from most to least specific. */
export function applyTargets(
  current: Target[],
  { targets = current, ...given }: Partial<z.output<typeof targetFields>>,
): Target[] {
  const changes = Object.entries(given).filter(([name, value]) => name in targetFields.shape && value !== undefined);
  if (changes.length === 0) return targets;
  const { ios_url, android_url, geo_targeting }: Shorthands = {
    ...shorthandsOf(targets),
    ...Object.fromEntries(changes),
  };
  return [
    ...targets.filter((target) => target.device && target.country),
    ...(ios_url ? [{ device: "ios" as const, url: ios_url }] : []),
    ...(android_url ? [{ device: "android" as const, url: android_url }] : []),
    ...Object.entries(geo_targeting ?? {}).map(([code, url]) => ({ country: code, url })),
  ];
}
