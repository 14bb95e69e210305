import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { z } from "zod";
import { encrypt } from "@/lib/platform/crypto/secrets";
import { AppError, parseOrRefuse } from "@/lib/platform/errors";
import { fileStore } from "@/lib/platform/files/open-file-store";
import type { Caller } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import type { Site } from "@/lib/platform/prisma/client";
import { findSite } from "@/lib/sites/find-site";
import { importStarted } from "./audit-actions";
import { detectSource } from "./detect-source";
import { ga4Arguments } from "./ga4/ga4-client";
import { type ImportView, importSchema, importTarget, presentImport, uploadKey } from "./import-schema";
import type { Importer } from "./importer";
import { runImportJob } from "./jobs";
import { readOptions } from "./read/open-tables";
import { receiveUpload, type UploadInput, uploadInput, withScratchFolder } from "./read/receive-upload";
import type { LocalFile } from "./read/unpack";
import { ga4Importer } from "./sources";

const MAX_UNFINISHED = 25;

interface Context {
  transact: Transact;
  caller: Caller;
}

async function queueImport(
  { transact, caller: { organizationId, userId } }: Context,
  site: Site | null,
  { name, kind }: Importer,
  given: object,
  files: LocalFile[],
): Promise<ImportView> {
  const id = randomUUID();
  const key = uploadKey({ organizationId, id });
  try {
    for (const [index, file] of files.entries())
      await fileStore().write(`${key}/${index}`, createReadStream(file.path));
    return await transact(async ({ db, audit, enqueue }) => {
      if ((await db.import.count({ where: { finishedAt: null } })) >= MAX_UNFINISHED) {
        throw new AppError("conflict", `${MAX_UNFINISHED} imports are under way. Wait for one, or cancel it.`);
      }
      const record = await db.import.create({
        data: {
          id,
          organizationId,
          siteId: site?.id,
          source: name,
          kind,
          arguments: encrypt(JSON.stringify(given), id),
          fileNames: files.map((file) => file.name),
          notifyEmail: (await db.user.findUnique({ where: { id: userId } }))?.email,
        },
        include: { site: true },
      });
      await enqueue(runImportJob, { importId: id });
      audit(importStarted, { target: importTarget(record), metadata: { source: name } });
      return presentImport(record);
    });
  } catch (error) {
    await fileStore().remove(key);
    throw error;
  }
}

function importUpload(context: Context, site: Site | null, input: UploadInput): Promise<ImportView> {
  return withScratchFolder(randomUUID(), async (folder) => {
    const { files, fields } = await receiveUpload(input, folder);
    const reading = { ...parseOrRefuse(readOptions, fields), note: () => {} };
    const { importer, tables } = await detectSource(site ? "site" : "links", files, reading);
    await importer.beforeStart?.(tables, parseOrRefuse(importer.arguments, fields));
    return queueImport(context, site, importer, fields, files);
  });
}

function loadSite({ transact, caller }: Context, domain: string): Promise<Site> {
  return transact(({ db }) => findSite({ db, caller }, domain));
}

export const importSiteFiles = defineOperation({
  name: "imports.create",
  summary: "Import a site's history from a Plausible, Umami or Gatehouse export. The source is detected.",
  permission: "imports:write",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string(), upload: uploadInput }),
  output: importSchema,
  orchestrate: async (context, { domain, upload }) => importUpload(context, await loadSite(context, domain), upload),
});

export const importLinks = defineOperation({
  name: "links.import",
  summary: "Import short links from another service's export, or from any CSV or Excel file.",
  permission: "links:write",
  input: z.object({ upload: uploadInput }),
  output: importSchema,
  orchestrate: (context, { upload }) => importUpload(context, null, upload),
});

export const importGa4 = defineOperation({
  name: "imports.create_ga4",
  summary: "Import a site's daily totals from a Google Analytics 4 property.",
  permission: "imports:write",
  allowsSiteKeys: true,
  input: ga4Arguments.extend({ domain: z.string() }),
  output: importSchema,
  async orchestrate(context, { domain, ...given }) {
    const site = await loadSite(context, domain);
    await ga4Importer.beforeStart?.([], given);
    return queueImport(context, site, ga4Importer, given, []);
  },
});
