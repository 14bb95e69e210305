CREATE TYPE "TransferStatus" AS ENUM ('pending', 'running', 'completed', 'failed');

CREATE TYPE "ImportKind" AS ENUM ('totals', 'events', 'links');

CREATE TYPE "ExportKind" AS ENUM ('history', 'events', 'links', 'organization');

ALTER TABLE "Link" ADD COLUMN     "importId" UUID;

CREATE TABLE "Import" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "siteId" UUID,
    "source" TEXT NOT NULL,
    "kind" "ImportKind" NOT NULL,
    "status" "TransferStatus" NOT NULL DEFAULT 'pending',
    "arguments" TEXT,
    "fileNames" TEXT[],
    "notifyEmail" TEXT,
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "checkpoint" JSONB,
    "progress" INTEGER NOT NULL DEFAULT 0,
    "rows" INTEGER NOT NULL DEFAULT 0,
    "firstDay" TEXT,
    "lastDay" TEXT,
    "hasScrollDepth" BOOLEAN NOT NULL DEFAULT false,
    "report" JSONB NOT NULL DEFAULT '{}',
    "error" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finishedAt" TIMESTAMPTZ(3),
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Import_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Export" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "siteId" UUID,
    "kind" "ExportKind" NOT NULL,
    "status" "TransferStatus" NOT NULL DEFAULT 'pending',
    "fileName" TEXT NOT NULL,
    "bytes" BIGINT NOT NULL DEFAULT 0,
    "notifyEmail" TEXT,
    "error" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Export_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Import_organizationId_siteId_idx" ON "Import"("organizationId", "siteId");

CREATE INDEX "Export_organizationId_siteId_idx" ON "Export"("organizationId", "siteId");

ALTER TABLE "Import" ADD CONSTRAINT "Import_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Import" ADD CONSTRAINT "Import_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Export" ADD CONSTRAINT "Export_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Export" ADD CONSTRAINT "Export_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;


CALL protect_organization_table('Import');
CALL protect_organization_table('Export');
