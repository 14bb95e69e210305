ALTER TYPE "ActorType" ADD VALUE 'operator';

ALTER TABLE "User" ADD COLUMN     "isOperator" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "suspension" TEXT;

ALTER TABLE "LinkKeyClaim" ADD COLUMN     "isOnAppHost" BOOLEAN NOT NULL DEFAULT true;

ALTER TABLE "Organization" ADD COLUMN     "founderId" UUID,
ADD COLUMN     "limits" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "overLimitIn" TEXT,
ADD COLUMN     "suspension" TEXT;

CREATE TABLE "Takedown" (
    "id" UUID NOT NULL,
    "host" TEXT,
    "organizationId" UUID,
    "linkId" UUID,
    "domain" TEXT,
    "liveKey" TEXT,
    "reason" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Takedown_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "LinkReport" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "linkId" UUID NOT NULL,
    "reason" TEXT NOT NULL,
    "destinations" TEXT[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "LinkReport_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "MonthlyUsage" (
    "organizationId" UUID NOT NULL,
    "month" DATE NOT NULL,
    "siteId" UUID NOT NULL,
    "domain" TEXT NOT NULL,
    "events" BIGINT NOT NULL,

    CONSTRAINT "MonthlyUsage_pkey" PRIMARY KEY ("organizationId","month","siteId")
);

CREATE TABLE "DomainDispute" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "domain" TEXT NOT NULL,
    "dueAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "DomainDispute_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Takedown_host_key" ON "Takedown"("host");

CREATE UNIQUE INDEX "Takedown_linkId_key" ON "Takedown"("linkId");

CREATE INDEX "LinkReport_linkId_idx" ON "LinkReport"("linkId");

CREATE INDEX "MonthlyUsage_month_idx" ON "MonthlyUsage"("month");

CREATE UNIQUE INDEX "DomainDispute_domain_organizationId_key" ON "DomainDispute"("domain", "organizationId");

CREATE INDEX "Organization_founderId_idx" ON "Organization"("founderId");

ALTER TABLE "Takedown" ADD CONSTRAINT "Takedown_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "LinkReport" ADD CONSTRAINT "LinkReport_organizationId_linkId_fkey" FOREIGN KEY ("organizationId", "linkId") REFERENCES "Link"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "MonthlyUsage" ADD CONSTRAINT "MonthlyUsage_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "DomainDispute" ADD CONSTRAINT "DomainDispute_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Organization" ADD CONSTRAINT "Organization_founderId_fkey" FOREIGN KEY ("founderId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;


CALL protect_organization_table('MonthlyUsage');
CALL protect_organization_table('DomainDispute');
CALL protect_system_table('Takedown');
CALL protect_system_table('LinkReport');

CREATE INDEX "Organization_suspended_idx" ON "Organization"(id) WHERE suspension IS NOT NULL;

-- Takedowns are cached as one list for the whole instance, so a change names no organization.
CREATE FUNCTION announce_instance_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify('gatehouse_changes', TG_TABLE_NAME || ' ');
  RETURN NULL;
END $$;
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON "Takedown"
  FOR EACH ROW EXECUTE FUNCTION announce_instance_change();

-- An existing organization counts as created by its longest-standing owner.
ALTER TABLE "Organization" NO FORCE ROW LEVEL SECURITY;
ALTER TABLE "Membership" NO FORCE ROW LEVEL SECURITY;
UPDATE "Organization" SET "founderId" = (
  SELECT "userId" FROM "Membership" WHERE "organizationId" = "Organization".id AND role = 'owner' ORDER BY "createdAt" LIMIT 1
);
ALTER TABLE "Organization" FORCE ROW LEVEL SECURITY;
ALTER TABLE "Membership" FORCE ROW LEVEL SECURITY;
