import type { z } from "zod";
import type { Prisma } from "../prisma/client";
import { crossTenantDatabase } from "./cross-tenant-database";

export async function readInstanceValue<T>(key: string, schema: z.ZodType<T>): Promise<T | undefined> {
  const row = await crossTenantDatabase().instanceValue.findUnique({ where: { key } });
  return row ? schema.parse(row.value) : undefined;
}

export async function writeInstanceValue(key: string, value: Prisma.InputJsonValue): Promise<void> {
  await crossTenantDatabase().instanceValue.upsert({ where: { key }, create: { key, value }, update: { value } });
}
