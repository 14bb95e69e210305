CREATE TYPE "AnnotationGranularity" AS ENUM ('date', 'minute');

CREATE TYPE "FunnelType" AS ENUM ('sequential', 'strict', 'flexible');

ALTER TYPE "ExclusionKind" ADD VALUE 'referrer';

DROP INDEX "SharedLink_slug_key";

ALTER TABLE "Funnel" ADD COLUMN     "type" "FunnelType" NOT NULL DEFAULT 'sequential';

ALTER TABLE "Site" ADD COLUMN     "annotateChanges" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "customProperties" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "dropDataCentres" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "mergeTrailingSlash" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "SharedLink" ADD COLUMN     "segmentId" INTEGER;

CREATE TABLE "Annotation" (
    "id" SERIAL NOT NULL,
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "note" TEXT NOT NULL,
    "granularity" "AnnotationGranularity" NOT NULL,
    "datetime" TIMESTAMPTZ(3) NOT NULL,
    "ownerId" UUID,
    "isShared" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Annotation_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Annotation_ownerId_idx" ON "Annotation"("ownerId");

CREATE INDEX "Annotation_siteId_idx" ON "Annotation"("siteId");

CREATE UNIQUE INDEX "Segment_organizationId_id_key" ON "Segment"("organizationId", "id");

CREATE UNIQUE INDEX "SharedLink_slug_siteId_key" ON "SharedLink"("slug", "siteId");

ALTER TABLE "Annotation" ADD CONSTRAINT "Annotation_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Annotation" ADD CONSTRAINT "Annotation_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "SharedLink" ADD CONSTRAINT "SharedLink_organizationId_segmentId_fkey" FOREIGN KEY ("organizationId", "segmentId") REFERENCES "Segment"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

CALL protect_organization_table('Annotation');

GRANT USAGE ON SEQUENCE "Annotation_id_seq" TO gatehouse_tenant, gatehouse_system;
