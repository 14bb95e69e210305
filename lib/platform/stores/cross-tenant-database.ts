import type pg from "pg";
import type { PrismaClient } from "../prisma/client";
import { perProcess } from "../process/per-process";
import { openPool, openPrisma } from "./pools";

// These clients use the gatehouse_system role, which sees every tenant. It is for sign-in, the HTTP server's look-ups and sweeps;
// scripts/check-imports.mjs says which files may import it.

export const crossTenantPool: () => pg.Pool = perProcess(
  "system pool",
  () => openPool("gatehouse_system", 14),
  (pool) => pool.end(),
);

export const crossTenantDatabase: () => PrismaClient = perProcess("system client", () => openPrisma(crossTenantPool()));
