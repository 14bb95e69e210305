CREATE TYPE "TokenPurpose" AS ENUM ('sign_up', 'confirm_email', 'change_email', 'reset_password', 'magic_link', 'second_factor', 'sudo');

CREATE TYPE "InvitationStatus" AS ENUM ('pending', 'accepted', 'declined', 'revoked');

DROP INDEX "AuditEvent_streamId_outcome_sequence_idx";

ALTER TABLE "User" ADD COLUMN     "deleteAt" TIMESTAMPTZ(3),
ADD COLUMN     "hasSecondFactor" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "AuditHead" ADD COLUMN     "latestAt" TIMESTAMPTZ(3);

ALTER TABLE "Organization" ADD COLUMN     "archivesAudit" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "auditRetentionDays" INTEGER,
ADD COLUMN     "requiresSecondFactor" BOOLEAN NOT NULL DEFAULT false;

CREATE TABLE "AccountToken" (
    "secretHash" TEXT NOT NULL,
    "purpose" "TokenPurpose" NOT NULL,
    "userId" UUID,
    "email" TEXT NOT NULL,
    "data" JSONB NOT NULL DEFAULT '{}',
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "AccountToken_pkey" PRIMARY KEY ("secretHash")
);

CREATE TABLE "Totp" (
    "userId" UUID NOT NULL,
    "sealedSecret" TEXT NOT NULL,
    "enabledAt" TIMESTAMPTZ(3),
    "lastStep" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Totp_pkey" PRIMARY KEY ("userId")
);

CREATE TABLE "BackupCode" (
    "userId" UUID NOT NULL,
    "codeHash" TEXT NOT NULL,

    CONSTRAINT "BackupCode_pkey" PRIMARY KEY ("userId","codeHash")
);

CREATE TABLE "Passkey" (
    "id" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "credentialId" TEXT NOT NULL,
    "publicKey" BYTEA NOT NULL,
    "counter" BIGINT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastUsedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Passkey_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "PasskeyChallenge" (
    "challenge" TEXT NOT NULL,
    "sessionId" UUID,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PasskeyChallenge_pkey" PRIMARY KEY ("challenge")
);

CREATE TABLE "Identity" (
    "provider" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "userId" UUID NOT NULL,
    "email" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Identity_pkey" PRIMARY KEY ("provider","subject")
);

CREATE TABLE "Invitation" (
    "id" UUID NOT NULL,
    "organizationId" UUID NOT NULL,
    "inviterId" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "status" "InvitationStatus" NOT NULL DEFAULT 'pending',
    "mailedHash" TEXT NOT NULL,
    "copiedHash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Invitation_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "AccountToken_userId_idx" ON "AccountToken"("userId");

CREATE UNIQUE INDEX "Passkey_credentialId_key" ON "Passkey"("credentialId");

CREATE INDEX "Passkey_userId_idx" ON "Passkey"("userId");

CREATE UNIQUE INDEX "Identity_userId_provider_key" ON "Identity"("userId", "provider");

CREATE UNIQUE INDEX "Invitation_mailedHash_key" ON "Invitation"("mailedHash");

CREATE UNIQUE INDEX "Invitation_copiedHash_key" ON "Invitation"("copiedHash");

CREATE INDEX "Invitation_organizationId_id_idx" ON "Invitation"("organizationId", "id");

CREATE INDEX "Invitation_email_idx" ON "Invitation"("email");

CREATE INDEX "AuditEvent_streamId_actorId_action_sequence_idx" ON "AuditEvent"("streamId", "actorId", "action", "sequence");

ALTER TABLE "AccountToken" ADD CONSTRAINT "AccountToken_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Totp" ADD CONSTRAINT "Totp_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "BackupCode" ADD CONSTRAINT "BackupCode_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Passkey" ADD CONSTRAINT "Passkey_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Identity" ADD CONSTRAINT "Identity_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Invitation" ADD CONSTRAINT "Invitation_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;


CALL protect_user_table('AccountToken');
CALL protect_user_table('Totp');
CALL protect_user_table('BackupCode');
CALL protect_user_table('Passkey');
CALL protect_user_table('Identity');
CALL protect_system_table('PasskeyChallenge');
CALL protect_organization_table('Invitation');

CREATE UNIQUE INDEX "Invitation_one_pending" ON "Invitation"("organizationId", email) WHERE status = 'pending';

-- Former slugs lead members, and nobody else, to their organization.
CREATE POLICY joined ON "OrganizationSlug" FOR SELECT TO gatehouse_tenant
  USING ("organizationId" IN (SELECT "organizationId" FROM "Membership" WHERE "userId" = scoped_user()));

-- Under row-level security an enum comparison cannot be an index condition, but it can choose a partial index.
CREATE INDEX "AuditEvent_failures" ON "AuditEvent"("streamId", sequence) WHERE outcome = 'failure';
CREATE INDEX "AuditEvent_errors" ON "AuditEvent"("streamId", sequence) WHERE outcome = 'error';
