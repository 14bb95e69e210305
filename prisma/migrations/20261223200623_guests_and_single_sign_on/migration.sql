CREATE TYPE "GuestRole" AS ENUM ('viewer', 'editor');

ALTER TYPE "Role" ADD VALUE 'guest';

ALTER TABLE "Session" ADD COLUMN     "confinedTo" UUID,
ADD COLUMN     "entrances" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "ssoSignIns" JSONB NOT NULL DEFAULT '{}';

ALTER TABLE "Subscription" ADD COLUMN     "guestId" UUID;

ALTER TABLE "Webhook" ADD COLUMN     "headerName" TEXT,
ADD COLUMN     "headerValue" TEXT,
ADD COLUMN     "personalFields" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "Organization" ADD COLUMN     "requiresSso" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "ApiKey" ADD COLUMN     "parentId" UUID;

ALTER TABLE "Invitation" ADD COLUMN     "guestRole" "GuestRole",
ADD COLUMN     "laterHashes" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "siteId" UUID;

CREATE TABLE "SiteGuest" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "role" "GuestRole" NOT NULL,

    CONSTRAINT "SiteGuest_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SsoConnection" (
    "organizationId" UUID NOT NULL,
    "issuer" TEXT NOT NULL,
    "clientId" TEXT NOT NULL,
    "clientSecret" TEXT NOT NULL,
    "emailClaims" TEXT[],
    "defaultRole" "Role" NOT NULL,
    "lastSignInAt" TIMESTAMPTZ(3),

    CONSTRAINT "SsoConnection_pkey" PRIMARY KEY ("organizationId")
);

CREATE TABLE "SsoDomain" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "domain" TEXT NOT NULL,
    "provenDomain" TEXT,

    CONSTRAINT "SsoDomain_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SiteTransfer" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "recipientId" UUID NOT NULL,
    "senderId" UUID NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SiteTransfer_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "SiteGuest_siteId_idx" ON "SiteGuest"("siteId");

CREATE UNIQUE INDEX "SiteGuest_organizationId_userId_siteId_key" ON "SiteGuest"("organizationId", "userId", "siteId");

CREATE UNIQUE INDEX "SiteGuest_organizationId_id_key" ON "SiteGuest"("organizationId", "id");

CREATE UNIQUE INDEX "SsoDomain_provenDomain_key" ON "SsoDomain"("provenDomain");

CREATE UNIQUE INDEX "SsoDomain_organizationId_domain_key" ON "SsoDomain"("organizationId", "domain");

CREATE INDEX "SiteTransfer_recipientId_idx" ON "SiteTransfer"("recipientId");

CREATE UNIQUE INDEX "SiteTransfer_organizationId_siteId_key" ON "SiteTransfer"("organizationId", "siteId");

CREATE INDEX "Invitation_laterHashes_idx" ON "Invitation" USING GIN ("laterHashes");

ALTER TABLE "Subscription" ADD CONSTRAINT "Subscription_organizationId_guestId_fkey" FOREIGN KEY ("organizationId", "guestId") REFERENCES "SiteGuest"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "SiteGuest" ADD CONSTRAINT "SiteGuest_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "SiteGuest" ADD CONSTRAINT "SiteGuest_organizationId_userId_fkey" FOREIGN KEY ("organizationId", "userId") REFERENCES "Membership"("organizationId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Invitation" ADD CONSTRAINT "Invitation_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "SsoConnection" ADD CONSTRAINT "SsoConnection_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "SsoDomain" ADD CONSTRAINT "SsoDomain_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "SiteTransfer" ADD CONSTRAINT "SiteTransfer_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

CALL protect_organization_table('SiteGuest');
CALL protect_organization_table('SiteTransfer');
CALL protect_organization_table('SsoConnection');
CALL protect_organization_table('SsoDomain');

-- A guest's transaction names their sites, and no other site exists in it.
CREATE POLICY guest ON "Site" AS RESTRICTIVE TO gatehouse_tenant USING (
  "organizationId" = scoped_organization()
  AND coalesce(id = ANY (nullif(current_setting('gatehouse.guest_sites', true), '')::uuid[]), true)
);

DROP INDEX "Invitation_one_pending";
CREATE UNIQUE INDEX "Invitation_one_pending" ON "Invitation"("organizationId", email, "siteId") NULLS NOT DISTINCT
  WHERE status = 'pending';

-- The audit log knows which key made each existing key.
ALTER TABLE "ApiKey" NO FORCE ROW LEVEL SECURITY;
ALTER TABLE "AuditEvent" NO FORCE ROW LEVEL SECURITY;
UPDATE "ApiKey" AS child SET "parentId" = entry."actorId"::uuid FROM "AuditEvent" AS entry
  WHERE entry."streamId" = child."organizationId" AND entry."targetId" = child.id::text
    AND entry.action = 'api_key.create' AND entry."actorType" = 'api_key';
ALTER TABLE "ApiKey" FORCE ROW LEVEL SECURITY;
ALTER TABLE "AuditEvent" FORCE ROW LEVEL SECURITY;
