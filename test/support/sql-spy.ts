import pg from "pg";
import { vi } from "vitest";
import { Prisma } from "@/lib/platform/prisma/client";

/** The SQL that this process sends to PostgreSQL while the work runs. */
export async function statementsDuring(work) {
  const spy = vi.spyOn(pg.Client.prototype, "query");
  try {
    await work();
    return spy.mock.calls.map(([query]) => query.text ?? query);
  } finally {
    spy.mockRestore();
  }
}

export async function tablesUsedDuring(work) {
  const sql = (await statementsDuring(work)).join("\n");
  return Object.keys(Prisma.ModelName).filter((table) => sql.includes(`"${table}"`));
}
