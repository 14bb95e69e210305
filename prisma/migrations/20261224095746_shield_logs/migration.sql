ALTER TABLE "Shield" ADD COLUMN     "bansAllSites" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "erasesVisits" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "feedFetchedAt" TIMESTAMPTZ(3),
ADD COLUMN     "logFormat" TEXT,
ADD COLUMN     "logHosts" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "logWarnings" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "seenFormats" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "signInPaths" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "w3cFields" TEXT,
ADD COLUMN     "warnedAt" TIMESTAMPTZ(3);

ALTER TABLE "Ban" ADD COLUMN     "allSites" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "heldByZones" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "liftProblem" TEXT,
ADD COLUMN     "sparesCustomer" BOOLEAN NOT NULL DEFAULT false;

CREATE TABLE "Bouncer" (
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "id" TEXT NOT NULL,
    "decisions" TEXT NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Bouncer_pkey" PRIMARY KEY ("siteId","id")
);

CREATE TABLE "CountedLines" (
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "slot" INTEGER NOT NULL,
    "checksums" INTEGER[],

    CONSTRAINT "CountedLines_pkey" PRIMARY KEY ("siteId","slot")
);

CREATE TABLE "CrawlerCount" (
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "day" DATE NOT NULL,
    "crawler" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "requests" INTEGER NOT NULL,
    "verified" INTEGER NOT NULL,
    "impostors" INTEGER NOT NULL,

    CONSTRAINT "CrawlerCount_pkey" PRIMARY KEY ("siteId","day","crawler","path")
);

CREATE TABLE "LoggedBrowser" (
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "visitorId" TEXT NOT NULL,
    "day" DATE NOT NULL,
    "browser" TEXT NOT NULL,
    "loads" TEXT[],
    "renderedPages" TEXT[],
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "LoggedBrowser_pkey" PRIMARY KEY ("siteId","visitorId")
);

CREATE TABLE "PageLoadCount" (
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "day" DATE NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "loads" INTEGER NOT NULL,
    "missed" INTEGER NOT NULL,

    CONSTRAINT "PageLoadCount_pkey" PRIMARY KEY ("siteId","day","kind","name")
);

CREATE TABLE "AddressMark" (
    "organizationId" UUID NOT NULL,
    "mark" TEXT NOT NULL,
    "visitorId" UUID NOT NULL,
    "day" DATE NOT NULL,

    CONSTRAINT "AddressMark_pkey" PRIMARY KEY ("organizationId","mark","visitorId")
);

CREATE INDEX "AddressMark_visitorId_idx" ON "AddressMark"("visitorId");

ALTER TABLE "Bouncer" ADD CONSTRAINT "Bouncer_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "CountedLines" ADD CONSTRAINT "CountedLines_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "CrawlerCount" ADD CONSTRAINT "CrawlerCount_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "LoggedBrowser" ADD CONSTRAINT "LoggedBrowser_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "PageLoadCount" ADD CONSTRAINT "PageLoadCount_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "AddressMark" ADD CONSTRAINT "AddressMark_organizationId_visitorId_fkey" FOREIGN KEY ("organizationId", "visitorId") REFERENCES "Visitor"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

CALL protect_organization_table('Bouncer');
CALL protect_organization_table('CountedLines');
CALL protect_organization_table('CrawlerCount');
CALL protect_organization_table('LoggedBrowser');
CALL protect_organization_table('PageLoadCount');
CALL protect_organization_table('AddressMark');

-- A ban for all sites stops at each site's allow-list and proxies, so the cache of bans depends on those too.
DROP TRIGGER announce ON "Shield";
CREATE TRIGGER announce AFTER UPDATE OF mode, "allowList", "trustedProxies" ON "Shield"
  FOR EACH ROW EXECUTE FUNCTION announce_change();
