import type { Prisma } from "@/lib/platform/prisma/client";

export function activeBans(): Prisma.BanWhereInput {
  return { liftedAt: null, expiresAt: { gt: new Date() } };
}

/** The bans that have an effect. While a site only observes, those that a rule made have none. */
export function effectiveBans(): Prisma.BanWhereInput {
  return { ...activeBans(), OR: [{ source: { not: "rule" } }, { site: { shield: { mode: "enforce" } } }] };
}
