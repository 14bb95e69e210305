ALTER TABLE "Link" ADD COLUMN     "ogDescription" TEXT,
ADD COLUMN     "ogImage" TEXT,
ADD COLUMN     "ogTitle" TEXT,
ADD COLUMN     "variants" JSONB NOT NULL DEFAULT '[]';

ALTER TABLE "LinkDomain" ADD COLUMN     "notFoundUrl" TEXT;

CREATE TABLE "UtmTemplate" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "utm" JSONB NOT NULL,

    CONSTRAINT "UtmTemplate_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "QrStyle" (
    "organizationId" UUID NOT NULL,
    "fg" TEXT NOT NULL,
    "bg" TEXT NOT NULL,
    "logo" TEXT,

    CONSTRAINT "QrStyle_pkey" PRIMARY KEY ("organizationId")
);

CREATE TABLE "StripeEndpoint" (
    "organizationId" UUID NOT NULL,
    "signingSecret" TEXT NOT NULL,
    "lastEventAt" TIMESTAMPTZ(3),

    CONSTRAINT "StripeEndpoint_pkey" PRIMARY KEY ("organizationId")
);

CREATE TABLE "StripePayment" (
    "organizationId" UUID NOT NULL,
    "id" TEXT NOT NULL,
    "customerId" TEXT,
    "paymentIntentId" TEXT,
    "visitorId" UUID,
    "saleId" UUID,
    "total" BIGINT,
    "currency" TEXT,

    CONSTRAINT "StripePayment_pkey" PRIMARY KEY ("organizationId","id")
);

CREATE TABLE "StripeRefund" (
    "organizationId" UUID NOT NULL,
    "id" TEXT NOT NULL,
    "paymentId" TEXT,
    "paymentIntentId" TEXT,
    "customerId" TEXT,
    "currency" TEXT NOT NULL,
    "charged" BIGINT NOT NULL,
    "refunded" BIGINT NOT NULL,
    "recorded" BIGINT NOT NULL DEFAULT 0,
    "eventIds" UUID[],
    "refundedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "StripeRefund_pkey" PRIMARY KEY ("organizationId","id")
);

CREATE UNIQUE INDEX "UtmTemplate_organizationId_name_key" ON "UtmTemplate"("organizationId", "name");

CREATE INDEX "StripePayment_organizationId_customerId_idx" ON "StripePayment"("organizationId", "customerId");

CREATE INDEX "StripePayment_organizationId_paymentIntentId_idx" ON "StripePayment"("organizationId", "paymentIntentId");

CREATE INDEX "StripePayment_visitorId_idx" ON "StripePayment"("visitorId");

CREATE INDEX "StripeRefund_organizationId_paymentId_idx" ON "StripeRefund"("organizationId", "paymentId");

CREATE INDEX "StripeRefund_organizationId_paymentIntentId_idx" ON "StripeRefund"("organizationId", "paymentIntentId");

CREATE INDEX "StripeRefund_organizationId_customerId_idx" ON "StripeRefund"("organizationId", "customerId");

ALTER TABLE "UtmTemplate" ADD CONSTRAINT "UtmTemplate_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "QrStyle" ADD CONSTRAINT "QrStyle_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "StripeEndpoint" ADD CONSTRAINT "StripeEndpoint_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "StripePayment" ADD CONSTRAINT "StripePayment_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "StripePayment" ADD CONSTRAINT "StripePayment_organizationId_visitorId_fkey" FOREIGN KEY ("organizationId", "visitorId") REFERENCES "Visitor"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "StripeRefund" ADD CONSTRAINT "StripeRefund_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CALL protect_organization_table('UtmTemplate');
CALL protect_organization_table('QrStyle');
CALL protect_organization_table('StripeEndpoint');
CALL protect_organization_table('StripePayment');
CALL protect_organization_table('StripeRefund');
CALL announce_changes_of('QrStyle');
CALL announce_changes_of('LinkKeyClaim');
