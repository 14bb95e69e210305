import { randomUUID } from "node:crypto";
import { fieldError } from "@/lib/platform/errors";
import type { Origin } from "@/lib/platform/operations/caller";
import { runUnit } from "@/lib/platform/operations/unit-of-work";
import type { User } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import { isUniqueViolation } from "@/lib/platform/stores/store-errors";
import { byUser } from "../account-unit";
import { accountCreated } from "../audit-actions";

interface NewUser {
  email: string;
  name: string;
  passwordHash?: string;
  emailVerified?: boolean;
}

/** On a system transaction that the caller holds, for an account that must commit together with something else. */
export function insertUser(db: Transaction, fields: NewUser, origin: Origin): Promise<User> {
  const { email, name, passwordHash, emailVerified } = fields;
  const id = randomUUID();
  const password = passwordHash ? { create: { hash: passwordHash } } : undefined;
  return runUnit(db, { userId: id }, byUser({ id, email }, origin), async ({ audit }) => {
    audit(accountCreated, { metadata: {} });
    try {
      return await db.user.create({
        data: { id, email, name, password, emailVerifiedAt: emailVerified ? new Date() : null },
      });
    } catch (error) {
      throw isUniqueViolation(error)
        ? fieldError("conflict", "email", "An account with this address already exists.")
        : error;
    }
  });
}

export function createUser(fields: NewUser, origin: Origin): Promise<User> {
  return crossTenantDatabase().$transaction((db) => insertUser(db, fields, origin));
}
