import { settings } from "@/lib/platform/config/settings";
import { fieldError } from "@/lib/platform/errors";

export const THROWAWAY_REFUSAL = "Addresses at throwaway mail services are not accepted here.";

export async function isRefusedAsThrowaway(email: string): Promise<boolean> {
  if (!settings().REFUSE_THROWAWAY_MAIL) return false;
  // Loaded on demand, since the list takes some megabytes.
  const throwaway = (await import("mailchecker")).default.blacklist();
  const labels = email.slice(email.lastIndexOf("@") + 1).split(".");
  return labels.some((_, start) => throwaway.has(labels.slice(start).join(".")));
}

export async function refuseThrowaway(email: string): Promise<void> {
  if (await isRefusedAsThrowaway(email)) throw fieldError("invalid", "email", THROWAWAY_REFUSAL);
}
