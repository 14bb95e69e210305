import { randomUUID } from "node:crypto";
import { fieldError } from "@/lib/platform/errors";
import { actorOf, type Origin } from "@/lib/platform/operations/caller";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import type { User } from "@/lib/platform/prisma/client";
import { isUniqueViolation } from "@/lib/platform/stores/store-errors";
import { accountCreated } from "../audit-actions";

interface NewUser {
  email: string;
  name: string;
  passwordHash: string;
}

export async function createUser({ email, name, passwordHash }: NewUser, origin: Origin): Promise<User> {
  const userId = randomUUID();
  const transact = transactor({ userId }, { actor: actorOf({ userId, email }), origin });
  try {
    return await transact(({ db, audit }) => {
      audit(accountCreated, { metadata: {} });
      return db.user.create({ data: { id: userId, email, name, password: { create: { hash: passwordHash } } } });
    });
  } catch (error) {
    throw isUniqueViolation(error)
      ? fieldError("conflict", "email", "An account with this address already exists.")
      : error;
  }
}
