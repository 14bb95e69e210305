import type pg from "pg";
import { perProcess } from "../per-process";
import type { PrismaClient } from "../prisma/client";
import { openPool, openPrisma } from "./pools";

// The system role sees every tenant. It is for sign-in, the front door's look-ups and sweeps;
// scripts/check-imports.mjs says which files may import it.

export const systemPool: () => pg.Pool = perProcess(
  "system pool",
  () => openPool("gatehouse_system"),
  (pool) => pool.end(),
);

export const systemDatabase: () => PrismaClient = perProcess("system client", () => openPrisma(systemPool()));
