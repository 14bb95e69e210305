
CREATE TYPE "AuditOutcome" AS ENUM ('success', 'failure', 'error');

CREATE TYPE "ActorType" AS ENUM ('user', 'api_key', 'system', 'anonymous');

CREATE TYPE "Role" AS ENUM ('owner', 'admin', 'member', 'viewer');

CREATE TABLE "User" (
    "id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "emailVerifiedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Password" (
    "userId" UUID NOT NULL,
    "hash" TEXT NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Password_pkey" PRIMARY KEY ("userId")
);

CREATE TABLE "Session" (
    "id" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "secretHash" TEXT NOT NULL,
    "lastOrganizationId" UUID,
    "address" TEXT,
    "userAgent" TEXT,
    "sudoAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastSeenAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "AuditHead" (
    "streamId" UUID NOT NULL,
    "sequence" BIGINT NOT NULL DEFAULT 0,
    "hash" TEXT NOT NULL DEFAULT '',
    "keyId" TEXT NOT NULL DEFAULT '',
    "signature" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "AuditHead_pkey" PRIMARY KEY ("streamId")
);

CREATE TABLE "AuditCheckpoint" (
    "streamId" UUID NOT NULL,
    "sequence" BIGINT NOT NULL,
    "hash" TEXT NOT NULL,
    "keyId" TEXT NOT NULL,
    "signature" TEXT NOT NULL,

    CONSTRAINT "AuditCheckpoint_pkey" PRIMARY KEY ("streamId")
);

CREATE TABLE "AuditEvent" (
    "streamId" UUID NOT NULL,
    "sequence" BIGINT NOT NULL,
    "occurredAt" TIMESTAMPTZ(3) NOT NULL,
    "action" TEXT NOT NULL,
    "outcome" "AuditOutcome" NOT NULL,
    "actorType" "ActorType" NOT NULL,
    "actorId" TEXT,
    "actorRole" "Role",
    "targetType" TEXT,
    "targetId" TEXT,
    "metadata" JSONB NOT NULL,
    "requestId" TEXT,
    "actorLabel" TEXT,
    "targetLabel" TEXT,
    "address" TEXT,
    "userAgent" TEXT,
    "personalSalt" TEXT,
    "personalDigest" TEXT NOT NULL,
    "keyId" TEXT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "AuditEvent_pkey" PRIMARY KEY ("streamId","sequence")
);

CREATE TABLE "InboxEntry" (
    "id" BIGSERIAL NOT NULL,
    "lane" TEXT NOT NULL,
    "shard" SMALLINT NOT NULL,
    "ownerId" UUID NOT NULL,
    "itemCount" INTEGER NOT NULL,
    "items" TEXT NOT NULL,
    "receivedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "InboxEntry_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "StagedInsert" (
    "id" UUID NOT NULL,
    "shard" SMALLINT NOT NULL,
    "table" TEXT NOT NULL,
    "rows" BYTEA NOT NULL,
    "stagedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "setAsideAt" TIMESTAMPTZ(3),
    "error" TEXT,

    CONSTRAINT "StagedInsert_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "OpenVisit" (
    "siteId" UUID NOT NULL,
    "visitorId" TEXT NOT NULL,
    "lastActiveAt" TIMESTAMPTZ(3) NOT NULL,
    "visit" TEXT NOT NULL,

    CONSTRAINT "OpenVisit_pkey" PRIMARY KEY ("siteId","visitorId")
);

CREATE TABLE "DailySalt" (
    "day" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "DailySalt_pkey" PRIMARY KEY ("day")
);

CREATE TABLE "Organization" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Organization_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "OrganizationSlug" (
    "slug" TEXT NOT NULL,
    "organizationId" UUID NOT NULL,
    "expiresAt" TIMESTAMPTZ(3),

    CONSTRAINT "OrganizationSlug_pkey" PRIMARY KEY ("slug")
);

CREATE TABLE "Membership" (
    "organizationId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "role" "Role" NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastActiveAt" TIMESTAMPTZ(3),

    CONSTRAINT "Membership_pkey" PRIMARY KEY ("organizationId","userId")
);

CREATE TABLE "ApiKey" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "creatorId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "prefix" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "scopes" TEXT[],
    "siteId" UUID,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3),
    "lastUsedAt" TIMESTAMPTZ(3),
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "OutboxJob" (
    "id" UUID NOT NULL,
    "organizationId" UUID,
    "name" TEXT NOT NULL,
    "arguments" JSONB NOT NULL,
    "runAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "OutboxJob_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "InstanceValue" (
    "key" TEXT NOT NULL,
    "value" JSONB NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "InstanceValue_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "RateLimit" (
    "key" VARCHAR(255) NOT NULL,
    "points" INTEGER NOT NULL DEFAULT 0,
    "expire" BIGINT,

    CONSTRAINT "RateLimit_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "Site" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "domain" TEXT NOT NULL,
    "timezone" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "firstEventAt" TIMESTAMPTZ(3),
    "resetAt" TIMESTAMPTZ(3),

    CONSTRAINT "Site_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "DomainClaim" (
    "domain" TEXT NOT NULL,
    "organizationId" UUID NOT NULL,
    "claimedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "DomainClaim_pkey" PRIMARY KEY ("domain")
);

CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

CREATE UNIQUE INDEX "Session_secretHash_key" ON "Session"("secretHash");

CREATE INDEX "Session_userId_idx" ON "Session"("userId");

CREATE INDEX "AuditEvent_streamId_action_sequence_idx" ON "AuditEvent"("streamId", "action", "sequence");

CREATE INDEX "AuditEvent_streamId_actorId_sequence_idx" ON "AuditEvent"("streamId", "actorId", "sequence");

CREATE INDEX "AuditEvent_streamId_targetId_sequence_idx" ON "AuditEvent"("streamId", "targetId", "sequence");

CREATE INDEX "AuditEvent_streamId_outcome_sequence_idx" ON "AuditEvent"("streamId", "outcome", "sequence");

CREATE INDEX "AuditEvent_streamId_occurredAt_idx" ON "AuditEvent"("streamId", "occurredAt");

CREATE INDEX "InboxEntry_shard_id_idx" ON "InboxEntry"("shard", "id");

CREATE UNIQUE INDEX "Organization_slug_key" ON "Organization"("slug");

CREATE INDEX "OrganizationSlug_organizationId_idx" ON "OrganizationSlug"("organizationId");

CREATE INDEX "Membership_userId_idx" ON "Membership"("userId");

CREATE UNIQUE INDEX "ApiKey_secretHash_key" ON "ApiKey"("secretHash");

CREATE INDEX "ApiKey_organizationId_creatorId_idx" ON "ApiKey"("organizationId", "creatorId");

CREATE UNIQUE INDEX "Site_domain_key" ON "Site"("domain");

CREATE UNIQUE INDEX "Site_organizationId_id_key" ON "Site"("organizationId", "id");

ALTER TABLE "Password" ADD CONSTRAINT "Password_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "OrganizationSlug" ADD CONSTRAINT "OrganizationSlug_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Membership" ADD CONSTRAINT "Membership_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Membership" ADD CONSTRAINT "Membership_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "ApiKey" ADD CONSTRAINT "ApiKey_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "ApiKey" ADD CONSTRAINT "ApiKey_organizationId_creatorId_fkey" FOREIGN KEY ("organizationId", "creatorId") REFERENCES "Membership"("organizationId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "ApiKey" ADD CONSTRAINT "ApiKey_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Site" ADD CONSTRAINT "Site_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CALL protect_scoped_table('Organization', 'id = scoped_organization()');
CALL protect_organization_table('OrganizationSlug');
CALL protect_organization_table('Membership');
CALL protect_organization_table('ApiKey');
CALL protect_organization_table('Site');
CALL protect_organization_table('DomainClaim');

CALL protect_scoped_table('User', 'id = scoped_user()');
CALL protect_user_table('Password');
CALL protect_user_table('Session');

CALL protect_system_table('InstanceValue');
CALL protect_system_table('RateLimit');
CALL protect_system_table('InboxEntry');
CALL protect_system_table('StagedInsert');
CALL protect_system_table('OpenVisit');
CALL protect_system_table('DailySalt');

-- People read their own memberships and organizations; an organization reads its members.
CREATE POLICY own ON "Membership" FOR SELECT TO gatehouse_tenant USING ("userId" = scoped_user());
CREATE POLICY joined ON "Organization" FOR SELECT TO gatehouse_tenant
  USING (id IN (SELECT "organizationId" FROM "Membership" WHERE "userId" = scoped_user()));
CREATE POLICY members ON "User" FOR SELECT TO gatehouse_tenant
  USING (id IN (SELECT "userId" FROM "Membership" WHERE "organizationId" = scoped_organization()));

-- A tenant may add jobs for itself, and may not read any.
CALL protect_system_table('OutboxJob');
CREATE POLICY tenant ON "OutboxJob" FOR INSERT TO gatehouse_tenant
  WITH CHECK ("organizationId" IS NOT DISTINCT FROM scoped_organization());
GRANT INSERT ON "OutboxJob" TO gatehouse_tenant;

-- The audit log is append-only. Retention alone removes entries or erases their personal fields.
CALL protect_scoped_table('AuditEvent', '"streamId" = coalesce(scoped_organization(), scoped_user())');
CALL protect_scoped_table('AuditHead', '"streamId" = coalesce(scoped_organization(), scoped_user())');
CALL protect_scoped_table('AuditCheckpoint', '"streamId" = coalesce(scoped_organization(), scoped_user())');
REVOKE UPDATE, DELETE ON "AuditEvent" FROM gatehouse_tenant, gatehouse_system;
REVOKE DELETE ON "AuditHead" FROM gatehouse_tenant, gatehouse_system;
REVOKE INSERT, UPDATE, DELETE ON "AuditCheckpoint" FROM gatehouse_tenant, gatehouse_system;

CREATE POLICY retention ON "AuditEvent" TO gatehouse_retention
  USING ("streamId" = coalesce(scoped_organization(), scoped_user()));
CREATE POLICY retention ON "AuditHead" TO gatehouse_retention
  USING ("streamId" = coalesce(scoped_organization(), scoped_user()));
CREATE POLICY retention ON "AuditCheckpoint" TO gatehouse_retention
  USING ("streamId" = coalesce(scoped_organization(), scoped_user()));
GRANT SELECT, INSERT, DELETE, UPDATE ("actorLabel", "targetLabel", address, "userAgent", "personalSalt")
  ON "AuditEvent" TO gatehouse_retention;
GRANT SELECT, INSERT, UPDATE, DELETE ON "AuditHead", "AuditCheckpoint" TO gatehouse_retention;

GRANT USAGE ON SEQUENCE "InboxEntry_id_seq" TO gatehouse_system;

-- These rows live for a second or so; compressing them costs more than it saves.
ALTER TABLE "InboxEntry" ALTER items SET STORAGE EXTERNAL;
ALTER TABLE "StagedInsert" ALTER rows SET STORAGE EXTERNAL;

-- Room for a visit to be rewritten on its own page, which spares the index.
ALTER TABLE "OpenVisit" SET (fillfactor = 50);

CALL announce_changes_of('Organization');
CALL announce_changes_of('Site');
