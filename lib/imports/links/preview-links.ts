import { randomUUID } from "node:crypto";
import { z } from "zod";
import { shortUrlOf } from "@/lib/links/short-url";
import { isAppError, parseOrRefuse } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { detectSource } from "../detect-source";
import { readOptions, settleDateOrder } from "../read/open-tables";
import { receiveUpload, uploadInput, withScratchFolder } from "../read/receive-upload";
import type { Row } from "../read/row";
import { findLinkColumns, type LinkColumns, linkArguments } from "./link-columns";
import { readLink } from "./read-link";

const PREVIEW_ROWS = 8;

const previewRowSchema = z.object({
  line: z.int(),
  short_url: z.string().optional().describe("Absent when a key will be generated."),
  url: z.string().optional(),
  clicks: z.int().optional(),
  problem: z.string().optional(),
});

const previewSchema = z.object({
  header: z.array(z.string()),
  columns: z.record(z.string(), z.string().optional()),
  rows: z.array(previewRowSchema),
});

export type LinkPreview = z.output<typeof previewSchema>;

function previewRow(row: Row, columns: LinkColumns, defaultDomain?: string): z.output<typeof previewRowSchema> {
  try {
    const {
      fields: { key, url },
      domain,
      clicks,
      line,
    } = readLink(row, columns, defaultDomain);
    return { line, short_url: key ? shortUrlOf({ domain, key }) : undefined, url, clicks };
  } catch (error) {
    if (!isAppError(error)) throw error;
    return { line: row.line, problem: error.message };
  }
}

export const previewLinks = defineOperation({
  name: "links.preview_import",
  summary: "See which columns a file of links has, and how its first rows would be read. Nothing is stored.",
  permission: "links:write",
  input: z.object({ upload: uploadInput }),
  output: previewSchema,
  orchestrate: (_, { upload }) =>
    withScratchFolder(randomUUID(), async (folder) => {
      const { files, fields } = await receiveUpload(upload, folder);
      const given = parseOrRefuse(linkArguments.extend(readOptions.shape), fields);
      const [table] = (await detectSource("links", files, { ...given, note: () => {} })).tables;
      if (!table) return { header: [], columns: {}, rows: [] };
      const columns = findLinkColumns(table, given.columns);
      await settleDateOrder([table], () => columns.created_at ?? "");
      const rows = columns.url ? table.firstRows.slice(0, PREVIEW_ROWS) : [];
      return { header: table.layout.header, columns, rows: rows.map((row) => previewRow(row, columns, given.domain)) };
    }),
});
