import { z } from "zod";
import { readInstanceValue } from "../stores/instance-values";
import { SHIPPED_CLOUDFLARE_RANGES } from "./known-ranges";

export const CLOUDFLARE_RANGES_KEY = "cloudflare-ranges";

export async function loadCloudflareRanges(): Promise<readonly string[]> {
  return (await readInstanceValue(CLOUDFLARE_RANGES_KEY, z.array(z.string()))) ?? SHIPPED_CLOUDFLARE_RANGES;
}
