CREATE TYPE "DeletionKind" AS ENUM ('site', 'reset', 'import', 'visits', 'organization', 'clicks');

CREATE TABLE "PendingDeletion" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "kind" "DeletionKind" NOT NULL,
    "siteId" UUID,
    "generation" INTEGER,
    "importId" UUID,
    "clickIds" TEXT[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "PendingDeletion_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "PendingDeletion_organizationId_idx" ON "PendingDeletion"("organizationId");
CALL protect_organization_table('PendingDeletion');

CREATE TABLE "RepeatedRefusal" (
    "organizationId" UUID NOT NULL,
    "apiKeyId" UUID NOT NULL,
    "operation" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "repeats" INTEGER NOT NULL DEFAULT 0,
    "firstAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "RepeatedRefusal_pkey" PRIMARY KEY ("apiKeyId", "operation", "reason")
);
CALL protect_organization_table('RepeatedRefusal');

ALTER TABLE "Site" ADD COLUMN "generation" INTEGER NOT NULL DEFAULT 0;
ALTER TABLE "Organization" ADD COLUMN "clickRetentionDays" INTEGER;
ALTER TABLE "Webhook" ADD COLUMN "failures" INTEGER NOT NULL DEFAULT 0, ADD COLUMN "pausedUntil" TIMESTAMPTZ(3);
CREATE INDEX "Delivery_put_aside_idx" ON "Delivery"("webhookId", "id") WHERE status = 'pending' AND "nextAttemptAt" IS NULL;

ALTER TABLE "OutboxJob" ADD COLUMN "relayedAt" TIMESTAMPTZ(3), ADD COLUMN "uniqueKey" TEXT;
CREATE UNIQUE INDEX "OutboxJob_uniqueKey_key" ON "OutboxJob"("uniqueKey");
CREATE INDEX "OutboxJob_backlog_idx"
  ON "OutboxJob"("name", coalesce("organizationId", '00000000-0000-0000-0000-000000000000'::uuid), "runAt", "id")
  WHERE "relayedAt" IS NULL;
CREATE INDEX "OutboxJob_relayed_idx" ON "OutboxJob"("relayedAt") WHERE "relayedAt" IS NOT NULL;

-- The touches that exist now keep the first default, and new ones get the second.
ALTER TABLE "Touch" ADD COLUMN "siteId" UUID, ADD COLUMN "lacksSite" BOOLEAN NOT NULL DEFAULT true;
ALTER TABLE "Touch" ALTER COLUMN "lacksSite" SET DEFAULT false;
CREATE INDEX "Touch_lacks_site_idx" ON "Touch"("organizationId") WHERE "lacksSite";
CREATE INDEX "Touch_organizationId_occurredAt_idx" ON "Touch"("organizationId", "occurredAt");
CREATE INDEX "Touch_siteId_occurredAt_idx" ON "Touch"("siteId", "occurredAt");
CREATE INDEX "Visitor_organizationId_firstSeenAt_idx" ON "Visitor"("organizationId", "firstSeenAt");
CREATE INDEX "VisitorEvent_organizationId_id_idx" ON "VisitorEvent"("organizationId", "id");
CREATE INDEX "Link_importId_idx" ON "Link"("importId");
CREATE INDEX "AuditEvent_banned_address_idx" ON "AuditEvent"("streamId", "sequence")
  WHERE "targetType" = 'ban' AND "personalSalt" IS NOT NULL;

-- Waiting events of sites that use identity move to that topic, and to its shards 4 and 5.
ALTER TABLE "InboxEntry" NO FORCE ROW LEVEL SECURITY;
UPDATE "InboxEntry" SET lane = 'identities', shard = CASE WHEN shard < 0 THEN shard ELSE 4 + shard % 2 END
WHERE lane = 'events' AND "ownerId" IN (SELECT "ownerId" FROM "InboxEntry" WHERE items LIKE '%"identity":{%');
ALTER TABLE "InboxEntry" FORCE ROW LEVEL SECURITY;
