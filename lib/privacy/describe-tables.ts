import type { Lifecycle } from "./lifecycle";
import { ALL_TABLES } from "./tables";

const INTRODUCTION = `# Privacy

What Gatehouse stores, why, and for how long. This page is generated from the declarations in \`lib/privacy\`. Tables with
lower-case names are in ClickHouse, and the others in PostgreSQL.

Deleting is hiding first. A reset, an erasure, a forgotten person and a retention period change every figure, export and
backup at once. A job then removes the rows from disk: within seconds on a small instance, and within six hours when that
takes long. Expired rows are removed each night. Visitors and touches go a moment after a reset or deletion, and at night
for retention. Backups that were made earlier still hold what was deleted.

| Retention setting | Where | Default |
| --- | --- | --- |
| A site's | Site settings, or \`retention_days\` in \`PUT /api/v1/sites/{domain}\` | for ever |
| Clicks | Organization settings, or \`days\` in \`PUT /api/v1/click-retention\` | for ever |
| Audit log | Organization settings | for ever |
`;

const HEADINGS: Record<Lifecycle["owner"], string> = {
  site: "A site's data",
  organization: "An organization's data",
  account: "An account's data",
  instance: "The instance's data",
};

function removersOf({ owner, outlivesOwner, retention, reset, forget }: Lifecycle): string {
  const goesWithOwner = owner !== "instance" && !outlivesOwner;
  const removers = [
    goesWithOwner && `deleting the ${owner}`,
    reset && "a site's reset",
    retention && `${retention} retention`,
    forget && "forgetting the person",
  ];
  return removers.filter(Boolean).join(", ") || "nothing else";
}

function tableRow([name, lifecycle]: [string, Lifecycle]): string {
  const { holds, keptFor, exported, backedUp } = lifecycle;
  const cells = [
    `\`${name}\``,
    holds,
    keptFor,
    removersOf(lifecycle),
    exported ? "yes" : "no",
    backedUp ? "yes" : "no",
  ];
  return `| ${cells.join(" | ")} |\n`;
}

/** The text of `docs/privacy.md`. */
export function describeTables(): string {
  const sections = Object.entries(HEADINGS).map(([owner, heading]) => {
    const rows = Object.entries(ALL_TABLES).filter(([, lifecycle]) => lifecycle.owner === owner);
    const header =
      "| Table | What and why | Kept | Removed by | In the archive | In backups |\n| --- | --- | --- | --- | --- | --- |";
    return `## ${heading}\n\n${header}\n${rows.map(tableRow).join("")}`;
  });
  return [INTRODUCTION, ...sections].join("\n");
}
