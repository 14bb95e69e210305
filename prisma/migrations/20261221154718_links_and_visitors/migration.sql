CREATE TYPE "DeliveryStatus" AS ENUM ('pending', 'delivered', 'failed');

CREATE TYPE "LinkType" AS ENUM ('short', 'referral', 'campaign');

CREATE TYPE "QueryForwarding" AS ENUM ('append', 'override', 'off');

CREATE TYPE "IdentifierKind" AS ENUM ('external_id', 'email', 'browser', 'click', 'browser_click');

CREATE TYPE "VisitorEventType" AS ENUM ('lead', 'sale', 'refund', 'identify', 'pageview', 'share', 'custom');

CREATE TABLE "Webhook" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "url" TEXT NOT NULL,
    "events" TEXT[],
    "signingSecret" TEXT NOT NULL,
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Webhook_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Connection" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "connector" TEXT NOT NULL,
    "credentials" TEXT NOT NULL,
    "needsConsent" BOOLEAN NOT NULL,
    "pausedReason" TEXT,

    CONSTRAINT "Connection_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Delivery" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "webhookId" UUID,
    "connectionId" UUID,
    "visitorId" UUID,
    "eventType" TEXT NOT NULL,
    "payload" JSONB NOT NULL,
    "status" "DeliveryStatus" NOT NULL DEFAULT 'pending',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "errorClass" TEXT,
    "detail" TEXT,
    "receipt" TEXT,
    "nextAttemptAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Delivery_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "AuditRelay" (
    "organizationId" UUID NOT NULL,
    "sequence" BIGINT NOT NULL,

    CONSTRAINT "AuditRelay_pkey" PRIMARY KEY ("organizationId")
);

CREATE TABLE "Link" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "domain" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "liveKey" TEXT,
    "url" TEXT NOT NULL,
    "title" TEXT,
    "type" "LinkType" NOT NULL DEFAULT 'short',
    "utm" JSONB NOT NULL DEFAULT '{}',
    "targets" JSONB NOT NULL DEFAULT '[]',
    "forwardQuery" "QueryForwarding" NOT NULL DEFAULT 'append',
    "trackConversions" BOOLEAN NOT NULL DEFAULT false,
    "passwordHash" TEXT,
    "expiresAt" TIMESTAMPTZ(3),
    "expiredUrl" TEXT,
    "tags" TEXT[],
    "externalId" TEXT,
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "importedClicks" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archivedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Link_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "LinkKeyClaim" (
    "key" TEXT NOT NULL,
    "organizationId" UUID NOT NULL,

    CONSTRAINT "LinkKeyClaim_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "LinkDomain" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "hostname" TEXT NOT NULL,
    "provenHostname" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "LinkDomain_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "RecentClicker" (
    "hash" TEXT NOT NULL,
    "clickedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "RecentClicker_pkey" PRIMARY KEY ("hash")
);

CREATE TABLE "SiteIdentity" (
    "siteId" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "needsConsent" BOOLEAN NOT NULL,
    "linkedDomains" TEXT[],
    "signingSecret" TEXT NOT NULL,

    CONSTRAINT "SiteIdentity_pkey" PRIMARY KEY ("siteId")
);

CREATE TABLE "Visitor" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "externalId" TEXT,
    "email" TEXT,
    "name" TEXT,
    "firstSeenAt" TIMESTAMPTZ(3) NOT NULL,
    "lastSeenAt" TIMESTAMPTZ(3) NOT NULL,
    "adSignals" JSONB NOT NULL DEFAULT '{}',
    "adConsent" BOOLEAN,
    "mergedIntoId" UUID,
    "mergedAt" TIMESTAMPTZ(3),
    "mergeCause" TEXT,

    CONSTRAINT "Visitor_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "VisitorIdentifier" (
    "organizationId" UUID NOT NULL,
    "kind" "IdentifierKind" NOT NULL,
    "value" TEXT NOT NULL,
    "visitorId" UUID NOT NULL,

    CONSTRAINT "VisitorIdentifier_pkey" PRIMARY KEY ("organizationId","kind","value")
);

CREATE TABLE "Touch" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "visitorId" UUID NOT NULL,
    "originalVisitorId" UUID NOT NULL,
    "occurredAt" TIMESTAMPTZ(3) NOT NULL,
    "source" TEXT,
    "medium" TEXT,
    "campaign" TEXT,
    "linkId" UUID,
    "clickId" TEXT,

    CONSTRAINT "Touch_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "VisitorEvent" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "visitorId" UUID,
    "originalVisitorId" UUID,
    "type" "VisitorEventType" NOT NULL,
    "name" TEXT,
    "occurredAt" TIMESTAMPTZ(3) NOT NULL,
    "attributedAt" TIMESTAMPTZ(3) NOT NULL,
    "amount" BIGINT,
    "currency" TEXT,
    "properties" JSONB NOT NULL DEFAULT '{}',
    "url" TEXT,
    "siteId" UUID,
    "linkId" UUID,
    "idempotencyKey" TEXT,
    "bodyHash" TEXT,

    CONSTRAINT "VisitorEvent_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Tombstone" (
    "organizationId" UUID NOT NULL,
    "hash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Tombstone_pkey" PRIMARY KEY ("organizationId","hash")
);

CREATE UNIQUE INDEX "Webhook_organizationId_id_key" ON "Webhook"("organizationId", "id");

CREATE UNIQUE INDEX "Connection_organizationId_connector_key" ON "Connection"("organizationId", "connector");

CREATE UNIQUE INDEX "Connection_organizationId_id_key" ON "Connection"("organizationId", "id");

CREATE INDEX "Delivery_organizationId_id_idx" ON "Delivery"("organizationId", "id");

CREATE INDEX "Delivery_webhookId_idx" ON "Delivery"("webhookId");

CREATE INDEX "Delivery_connectionId_idx" ON "Delivery"("connectionId");

CREATE INDEX "Delivery_visitorId_idx" ON "Delivery"("visitorId");

CREATE UNIQUE INDEX "Link_liveKey_domain_organizationId_key" ON "Link"("liveKey", "domain", "organizationId");

CREATE UNIQUE INDEX "Link_organizationId_externalId_key" ON "Link"("organizationId", "externalId");

CREATE UNIQUE INDEX "Link_organizationId_id_key" ON "Link"("organizationId", "id");

CREATE UNIQUE INDEX "LinkDomain_provenHostname_key" ON "LinkDomain"("provenHostname");

CREATE UNIQUE INDEX "LinkDomain_organizationId_hostname_key" ON "LinkDomain"("organizationId", "hostname");

CREATE UNIQUE INDEX "SiteIdentity_organizationId_siteId_key" ON "SiteIdentity"("organizationId", "siteId");

CREATE INDEX "Visitor_mergedIntoId_idx" ON "Visitor"("mergedIntoId");

CREATE UNIQUE INDEX "Visitor_organizationId_id_key" ON "Visitor"("organizationId", "id");

CREATE INDEX "VisitorIdentifier_visitorId_idx" ON "VisitorIdentifier"("visitorId");

CREATE INDEX "Touch_visitorId_occurredAt_idx" ON "Touch"("visitorId", "occurredAt");

CREATE INDEX "Touch_linkId_idx" ON "Touch"("linkId");

CREATE INDEX "VisitorEvent_organizationId_occurredAt_idx" ON "VisitorEvent"("organizationId", "occurredAt");

CREATE INDEX "VisitorEvent_visitorId_occurredAt_idx" ON "VisitorEvent"("visitorId", "occurredAt");

CREATE INDEX "VisitorEvent_linkId_idx" ON "VisitorEvent"("linkId");

CREATE UNIQUE INDEX "VisitorEvent_organizationId_idempotencyKey_key" ON "VisitorEvent"("organizationId", "idempotencyKey");

ALTER TABLE "Webhook" ADD CONSTRAINT "Webhook_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Connection" ADD CONSTRAINT "Connection_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_organizationId_webhookId_fkey" FOREIGN KEY ("organizationId", "webhookId") REFERENCES "Webhook"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_organizationId_connectionId_fkey" FOREIGN KEY ("organizationId", "connectionId") REFERENCES "Connection"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_organizationId_visitorId_fkey" FOREIGN KEY ("organizationId", "visitorId") REFERENCES "Visitor"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "AuditRelay" ADD CONSTRAINT "AuditRelay_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Link" ADD CONSTRAINT "Link_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "LinkDomain" ADD CONSTRAINT "LinkDomain_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "SiteIdentity" ADD CONSTRAINT "SiteIdentity_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Visitor" ADD CONSTRAINT "Visitor_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "VisitorIdentifier" ADD CONSTRAINT "VisitorIdentifier_organizationId_visitorId_fkey" FOREIGN KEY ("organizationId", "visitorId") REFERENCES "Visitor"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Touch" ADD CONSTRAINT "Touch_organizationId_visitorId_fkey" FOREIGN KEY ("organizationId", "visitorId") REFERENCES "Visitor"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "VisitorEvent" ADD CONSTRAINT "VisitorEvent_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "VisitorEvent" ADD CONSTRAINT "VisitorEvent_organizationId_visitorId_fkey" FOREIGN KEY ("organizationId", "visitorId") REFERENCES "Visitor"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Tombstone" ADD CONSTRAINT "Tombstone_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CALL protect_organization_table('Link');
CALL protect_organization_table('LinkKeyClaim');
CALL protect_organization_table('LinkDomain');
CALL protect_organization_table('SiteIdentity');
CALL protect_organization_table('Visitor');
CALL protect_organization_table('VisitorIdentifier');
CALL protect_organization_table('Touch');
CALL protect_organization_table('VisitorEvent');
CALL protect_organization_table('Tombstone');
CALL protect_organization_table('Webhook');
CALL protect_organization_table('Connection');
CALL protect_organization_table('Delivery');
CALL protect_organization_table('AuditRelay');
CALL protect_system_table('RecentClicker');

CALL announce_changes_of('Link');
CALL announce_changes_of('LinkDomain');
CALL announce_changes_of('SiteIdentity');
