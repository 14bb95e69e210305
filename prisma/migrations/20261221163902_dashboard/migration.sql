CREATE TYPE "SubscriptionKind" AS ENUM ('weekly', 'monthly', 'spike', 'drop');

ALTER TABLE "Site" ADD COLUMN     "isPublic" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "SharedLink" ADD COLUMN     "passwordHash" TEXT;

CREATE TABLE "Funnel" (
    "id" SERIAL NOT NULL,
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "goalIds" INTEGER[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Funnel_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Subscription" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "siteId" UUID NOT NULL,
    "kind" "SubscriptionKind" NOT NULL,
    "email" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "lastPeriod" TEXT NOT NULL,
    "threshold" INTEGER,
    "isFiring" BOOLEAN NOT NULL DEFAULT false,
    "lastAlertAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Subscription_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Funnel_siteId_name_key" ON "Funnel"("siteId", "name");

CREATE UNIQUE INDEX "Subscription_token_key" ON "Subscription"("token");

CREATE UNIQUE INDEX "Subscription_siteId_kind_email_key" ON "Subscription"("siteId", "kind", "email");

ALTER TABLE "Funnel" ADD CONSTRAINT "Funnel_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Subscription" ADD CONSTRAINT "Subscription_organizationId_siteId_fkey" FOREIGN KEY ("organizationId", "siteId") REFERENCES "Site"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

CALL protect_organization_table('Funnel');
CALL protect_organization_table('Subscription');

GRANT USAGE ON SEQUENCE "Funnel_id_seq" TO gatehouse_tenant, gatehouse_system;
