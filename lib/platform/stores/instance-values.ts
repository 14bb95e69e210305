import type { z } from "zod";
import type { Prisma } from "../prisma/client";
import { systemDatabase } from "./system-database";

export async function readInstanceValue<T>(key: string, schema: z.ZodType<T>): Promise<T | undefined> {
  const row = await systemDatabase().instanceValue.findUnique({ where: { key } });
  return row ? schema.parse(row.value) : undefined;
}

export async function writeInstanceValue(key: string, value: Prisma.InputJsonValue): Promise<void> {
  await systemDatabase().instanceValue.upsert({ where: { key }, create: { key, value }, update: { value } });
}
