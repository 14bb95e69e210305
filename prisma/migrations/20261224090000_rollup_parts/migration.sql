CREATE TABLE "RollupPart" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "fromDay" INTEGER NOT NULL,
    "untilDay" INTEGER NOT NULL,
    "until" TIMESTAMPTZ(0) NOT NULL,
    "basis" TEXT NOT NULL,
    "goalKeys" TEXT[],
    "leftOut" JSONB NOT NULL,
    "builtAt" TIMESTAMPTZ(3),
    "staleAt" TIMESTAMPTZ(3),

    CONSTRAINT "RollupPart_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "RollupPart_siteId_idx" ON "RollupPart"("siteId");

ALTER TABLE "RollupPart" ADD CONSTRAINT "RollupPart_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

CALL protect_organization_table('RollupPart');
