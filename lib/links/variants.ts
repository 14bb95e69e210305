import { hash } from "node:crypto";
import { z } from "zod";
import { destination } from "./destination";

const WEIGHT = "Must be a whole number from 1 to 100";

export const variantSchema = z.object({ url: z.string(), weight: z.number() });
export type Variant = z.output<typeof variantSchema>;

export const variantsInput = z
  .array(z.object({ url: destination, weight: z.int(WEIGHT).min(1, WEIGHT).max(100, WEIGHT).default(50) }))
  .max(6, "An A/B test may have at most 6 destinations")
  .refine((variants) => variants.length !== 1, "An A/B test needs at least two destinations")
  .refine(
    (variants) => new Set(variants.map(({ url }) => url)).size === variants.length,
    "Each destination must differ",
  )
  .describe("An A/B test: these take the place of `url`, each in proportion to its weight.");

/** It names the destination and not its place in the list, so reordering or reweighing moves nobody. */
export function variantCookieOf(linkId: string, { url }: Variant): { name: string; value: string } {
  return { name: `gh_ab_${linkId.slice(-12)}`, value: hash("sha256", url, "hex").slice(0, 12) };
}

/** The variant that the browser had before, else one drawn by weight. `chance` is at least 0 and below 1. */
export function chooseVariant(
  { id, variants }: { id: string; variants: Variant[] },
  cookieHeader: string | undefined,
  chance: number,
): Variant | undefined {
  if (variants.length === 0) return undefined;
  const remembered = variants.find((variant) => {
    const { name, value } = variantCookieOf(id, variant);
    return cookieHeader?.includes(`${name}=${value}`);
  });
  if (remembered) return remembered;
  let remaining = chance * variants.reduce((sum, { weight }) => sum + weight, 0);
  for (const variant of variants) {
    remaining -= variant.weight;
    if (remaining < 0) return variant;
  }
  return variants.at(-1);
}
