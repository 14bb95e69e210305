import type { PublicKeyCredentialCreationOptionsJSON } from "@simplewebauthn/server";
import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { labelSchema } from "@/lib/platform/text/user-text";
import { passkeyAdded, passkeyRemoved, passkeyRenamed } from "../audit-actions";
import { lockAccount, requireWayToSignIn } from "../credentials";
import { registrationOptions, registrationSchema, verifyRegistration } from "../cross-tenant/webauthn";
import { afterEnrolling, afterRemoving, enrolledSchema, requireEnrollable } from "./enrolment";

export const beginPasskey = defineUserOperation({
  name: "passkeys.begin",
  summary: "Get the options with which a browser makes a passkey.",
  sudo: true,
  input: z.object({}),
  output: z.custom<PublicKeyCredentialCreationOptionsJSON>(),
  async orchestrate({ transact, user }) {
    requireEnrollable(user);
    return registrationOptions(user, await transact(({ db }) => db.passkey.findMany()));
  },
});

export const addPasskey = defineUserOperation({
  name: "passkeys.add",
  summary: "Add the passkey that a browser has made.",
  sudo: true,
  input: z.object({ name: labelSchema(60), credential: registrationSchema }),
  output: enrolledSchema,
  async orchestrate({ transact, user }, { name, credential }) {
    const verified = await verifyRegistration(user, credential);
    if (!verified) throw new AppError("invalid", "The passkey could not be verified. Try again.");
    const { id: credentialId, publicKey, counter } = verified;
    return transact(async (unit) => {
      await lockAccount(unit.db, user.userId);
      const [passkey] = await unit.db.passkey.createManyAndReturn({
        data: { userId: user.userId, name, credentialId, publicKey, counter },
        skipDuplicates: true,
      });
      if (!passkey) throw new AppError("conflict", "This passkey has already been added.");
      unit.audit(passkeyAdded, { target: { id: passkey.id, label: name }, metadata: {} });
      return afterEnrolling(unit, user, "A passkey");
    });
  },
});

export const renamePasskey = defineUserOperation({
  name: "passkeys.rename",
  summary: "Rename a passkey.",
  input: z.object({ id: z.uuid(), name: labelSchema(60) }),
  output: z.void(),
  async run({ db, audit }, { id, name }) {
    await db.passkey.update({ where: { id }, data: { name } });
    audit(passkeyRenamed, { target: { id, label: name }, metadata: {} });
  },
});

export const removePasskey = defineUserOperation({
  name: "passkeys.remove",
  summary: "Remove a passkey.",
  sudo: true,
  input: z.object({ id: z.uuid() }),
  output: z.void(),
  async run(context, { id }) {
    const { db, audit, user } = context;
    await lockAccount(db, user.userId);
    const { name } = await db.passkey.delete({ where: { id } });
    await requireWayToSignIn(db, user.userId);
    audit(passkeyRemoved, { target: { id, label: name }, metadata: {} });
    await afterRemoving(context, user, "A passkey");
  },
});
