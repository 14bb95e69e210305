// Writes a migration for the difference between the last commit's schema and the working copy's.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { root } from "./steps.mjs";

const [name] = process.argv.slice(2);
if (!/^\w+$/.test(name ?? "")) throw new Error("Usage: node scripts/new-migration.mjs NAME");

const before = mkdtempSync(path.join(tmpdir(), "gatehouse-schema-"));
execFileSync("tar", ["-x", "-C", before], {
  input: execFileSync("git", ["archive", "HEAD:prisma/schema"], { cwd: root }),
});
// Prisma wants a URL, although comparing two schemas connects to nothing.
const env = { ...process.env, DATABASE_URL: "postgresql://127.0.0.1:9/unused", CHECKPOINT_DISABLE: "1" };
const diff = ["prisma", "migrate", "diff", "--from-schema", before, "--to-schema", "prisma/schema", "--script"];
const sql = execFileSync("npx", diff, { cwd: root, env, encoding: "utf8" });
rmSync(before, { recursive: true });

const folder = path.join("prisma/migrations", `${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}_${name}`);
mkdirSync(path.join(root, folder));
writeFileSync(path.join(root, folder, "migration.sql"), sql.replace(/^-- .*\n/gm, ""));
console.log(`${folder}/migration.sql`);
