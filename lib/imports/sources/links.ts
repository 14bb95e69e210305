import { AppError, isAppError } from "@/lib/platform/errors";
import { defineImporter, shareRead } from "../importer";
import { IMPORT_LIMITS, overLimit } from "../limits";
import { findLinkColumns, KNOWN_LINK_COLUMNS, linkArguments } from "../links/link-columns";
import { type ReadLink, readLink } from "../links/read-link";
import { storeLinks } from "../links/store-links";
import { settleDateOrder } from "../read/open-tables";

const READING_SHARE = 0.5;
const MAX_COUNTS_NOTED = 5;

export const linksImporter = defineImporter({
  name: "links",
  label: "Links",
  kind: "links",
  arguments: linkArguments,
  files: { columns: KNOWN_LINK_COLUMNS, recognises: ({ layout }) => layout.header.length > 0 },
  beforeStart(tables, { columns }) {
    if (tables.reduce((sum, { size }) => sum + size, 0) > IMPORT_LIMITS.linkBytes) {
      throw overLimit("The list of links is too large", IMPORT_LIMITS.linkBytes, "bytes");
    }
    const lacking = tables.find((table) => !findLinkColumns(table, columns).url)?.layout;
    if (!lacking) return;
    const names = lacking.header.slice(0, 20).join(", ").slice(0, 300);
    throw new AppError("invalid", `${lacking.name}: which column holds the destination URL? Pick one of: ${names}.`);
  },
  async run(run, given) {
    const { tables, findings, save } = run;
    const links: ReadLink[] = [];
    let characters = 0;
    let unreadCounts = 0;
    for (const table of tables) {
      const columns = findLinkColumns(table, given.columns);
      for (const column of [columns.created_at, columns.expires_at]) await settleDateOrder([table], () => column ?? "");
      for await (const rows of table.rows()) {
        for (const row of rows) {
          characters += row.cells.join().length;
          try {
            const link = readLink(row, columns, given.domain);
            if (link.movedFrom)
              findings.note(`${link.movedFrom} cannot move here, so its links keep their keys on another domain.`);
            if (link.unreadClicks && ++unreadCounts <= MAX_COUNTS_NOTED)
              findings.note(`${link.unreadClicks} The link was imported without a count.`);
            if (link.lostPassword)
              findings.note("Links that had a password are archived. Set one again, then restore them.");
            links.push({ ...link, isArchived: link.isArchived || link.lostPassword });
          } catch (error) {
            if (!isAppError(error)) throw error;
            findings.refuse(table.layout.name, row.line, error.message);
          }
        }
        if (characters > IMPORT_LIMITS.linkBytes)
          throw overLimit("The list of links is too large", IMPORT_LIMITS.linkBytes, "bytes");
        if (links.length + findings.tally.skipped > IMPORT_LIMITS.links)
          throw overLimit("Too many links", IMPORT_LIMITS.links, "rows");
        await save({ done: shareRead(tables) * READING_SHARE });
      }
    }
    if (unreadCounts > MAX_COUNTS_NOTED) findings.note(`In all, ${unreadCounts} counts of clicks could not be read.`);
    const [problem] = findings.tally.problems;
    if (problem && links.length === 0) throw new AppError("invalid", `No row could be read. ${problem.message}`);
    await storeLinks(run, links, READING_SHARE);
  },
});
