CREATE TYPE "ShieldMode" AS ENUM ('observe', 'enforce');

CREATE TYPE "BanAction" AS ENUM ('challenge', 'block');

CREATE TYPE "BanSource" AS ENUM ('rule', 'manual', 'alert');

CREATE TYPE "Enforcement" AS ENUM ('pending', 'in_force', 'not_enforced', 'failed');

CREATE TYPE "EdgeMethod" AS ENUM ('inline', 'list', 'access_rules');

CREATE TABLE "Shield" (
    "siteId" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "mode" "ShieldMode" NOT NULL DEFAULT 'observe',
    "action" "BanAction" NOT NULL DEFAULT 'challenge',
    "preset" TEXT NOT NULL DEFAULT 'balanced',
    "rules" JSONB NOT NULL DEFAULT '[]',
    "ignoredPaths" TEXT[],
    "disabledFamilies" TEXT[],
    "allowList" TEXT[],
    "trustedProxies" TEXT[],
    "alertSecret" TEXT,
    "zoneId" UUID,
    "method" "EdgeMethod" NOT NULL DEFAULT 'inline',
    "hosts" TEXT[],
    "routes" TEXT[],
    "lastLogAt" TIMESTAMPTZ(3),
    "unresolvedLines" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Shield_pkey" PRIMARY KEY ("siteId")
);

CREATE TABLE "Zone" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "cloudflareId" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "accountId" TEXT,
    "ruleIds" JSONB NOT NULL DEFAULT '{}',
    "methodsUsed" TEXT[],
    "pendingChanges" INTEGER NOT NULL DEFAULT 0,
    "rewriteRoutes" BOOLEAN NOT NULL DEFAULT false,
    "lockedUntil" TIMESTAMPTZ(3),
    "retryAt" TIMESTAMPTZ(3),
    "failures" INTEGER NOT NULL DEFAULT 0,
    "syncedAt" TIMESTAMPTZ(3),
    "nextSyncAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "problem" TEXT,

    CONSTRAINT "Zone_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Ban" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "address" TEXT NOT NULL,
    "action" "BanAction" NOT NULL,
    "source" "BanSource" NOT NULL,
    "reason" TEXT NOT NULL,
    "evidence" JSONB NOT NULL DEFAULT '[]',
    "alertHash" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "liftedAt" TIMESTAMPTZ(3),
    "enforcement" "Enforcement" NOT NULL DEFAULT 'pending',
    "enforcementDetail" TEXT,

    CONSTRAINT "Ban_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Suspect" (
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "address" TEXT NOT NULL,
    "record" TEXT NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Suspect_pkey" PRIMARY KEY ("siteId","address")
);

CREATE TABLE "PathCount" (
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "day" DATE NOT NULL,
    "isProbe" BOOLEAN NOT NULL,
    "path" TEXT NOT NULL,
    "count" INTEGER NOT NULL,

    CONSTRAINT "PathCount_pkey" PRIMARY KEY ("siteId","isProbe","day","path")
);

CREATE TABLE "InstanceBan" (
    "address" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "count" INTEGER NOT NULL DEFAULT 1,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "InstanceBan_pkey" PRIMARY KEY ("address")
);

CREATE TABLE "InstanceSuspect" (
    "address" TEXT NOT NULL,
    "record" TEXT NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "InstanceSuspect_pkey" PRIMARY KEY ("address")
);

CREATE UNIQUE INDEX "Shield_organizationId_siteId_key" ON "Shield"("organizationId", "siteId");

CREATE UNIQUE INDEX "Zone_organizationId_cloudflareId_key" ON "Zone"("organizationId", "cloudflareId");

CREATE UNIQUE INDEX "Zone_organizationId_id_key" ON "Zone"("organizationId", "id");

CREATE INDEX "Ban_siteId_address_idx" ON "Ban"("siteId", "address");

CREATE INDEX "Ban_organizationId_expiresAt_idx" ON "Ban"("organizationId", "expiresAt");

ALTER TABLE "Shield" ADD CONSTRAINT "Shield_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Shield" ADD CONSTRAINT "Shield_organizationId_zoneId_fkey" FOREIGN KEY ("organizationId", "zoneId") REFERENCES "Zone"("organizationId", "id") ON DELETE NO ACTION ON UPDATE CASCADE;

ALTER TABLE "Zone" ADD CONSTRAINT "Zone_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Ban" ADD CONSTRAINT "Ban_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Suspect" ADD CONSTRAINT "Suspect_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "PathCount" ADD CONSTRAINT "PathCount_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

CALL protect_organization_table('Shield');
CALL protect_organization_table('Zone');
CALL protect_organization_table('Ban');
CALL protect_organization_table('Suspect');
CALL protect_organization_table('PathCount');
CALL protect_system_table('InstanceBan');
CALL protect_system_table('InstanceSuspect');

CALL announce_changes_of('Ban');
CALL announce_changes_of('InstanceBan');
