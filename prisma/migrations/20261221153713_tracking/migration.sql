CREATE TYPE "ExclusionKind" AS ENUM ('address', 'country', 'page', 'hostname');

ALTER TABLE "Site" ADD COLUMN     "adoptedScriptId" TEXT,
ADD COLUMN     "domainChangedAt" TIMESTAMPTZ(3),
ADD COLUMN     "previousDomain" TEXT,
ADD COLUMN     "retentionDays" INTEGER,
ADD COLUMN     "trackerConfiguration" JSONB NOT NULL DEFAULT '{}';

CREATE TABLE "EventClaim" (
    "siteId" UUID NOT NULL,
    "eventId" TEXT NOT NULL,
    "claimedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "EventClaim_pkey" PRIMARY KEY ("siteId","eventId")
);

CREATE TABLE "DropCount" (
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "day" DATE NOT NULL,
    "reason" TEXT NOT NULL,
    "count" BIGINT NOT NULL,
    "lastAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "DropCount_pkey" PRIMARY KEY ("siteId","day","reason")
);

CREATE TABLE "Goal" (
    "id" SERIAL NOT NULL,
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "displayName" TEXT NOT NULL,
    "eventName" TEXT,
    "pagePath" TEXT,
    "scrollThreshold" INTEGER,
    "currency" TEXT,
    "customProps" JSONB NOT NULL DEFAULT '{}',
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Goal_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Segment" (
    "id" SERIAL NOT NULL,
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "ownerId" UUID,
    "filters" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Segment_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SharedLink" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "SharedLink_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Exclusion" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "kind" "ExclusionKind" NOT NULL,
    "value" TEXT NOT NULL,
    "note" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Exclusion_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "EventClaim_claimedAt_idx" ON "EventClaim"("claimedAt");

CREATE UNIQUE INDEX "Goal_organizationId_id_key" ON "Goal"("organizationId", "id");

CREATE UNIQUE INDEX "Goal_siteId_displayName_key" ON "Goal"("siteId", "displayName");

CREATE INDEX "Segment_siteId_idx" ON "Segment"("siteId");

CREATE UNIQUE INDEX "SharedLink_slug_key" ON "SharedLink"("slug");

CREATE UNIQUE INDEX "SharedLink_siteId_name_key" ON "SharedLink"("siteId", "name");

CREATE UNIQUE INDEX "Exclusion_siteId_kind_value_key" ON "Exclusion"("siteId", "kind", "value");

CREATE UNIQUE INDEX "Site_adoptedScriptId_key" ON "Site"("adoptedScriptId");

CREATE INDEX "Site_previousDomain_idx" ON "Site"("previousDomain");

ALTER TABLE "DropCount" ADD CONSTRAINT "DropCount_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Goal" ADD CONSTRAINT "Goal_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Segment" ADD CONSTRAINT "Segment_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "SharedLink" ADD CONSTRAINT "SharedLink_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Exclusion" ADD CONSTRAINT "Exclusion_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

CALL protect_organization_table('Goal');
CALL protect_organization_table('Segment');
CALL protect_organization_table('SharedLink');
CALL protect_organization_table('Exclusion');
CALL protect_organization_table('DropCount');
CALL protect_system_table('EventClaim');

GRANT USAGE ON SEQUENCE "Goal_id_seq", "Segment_id_seq" TO gatehouse_tenant, gatehouse_system;

CALL announce_changes_of('Goal');
CALL announce_changes_of('Exclusion');
