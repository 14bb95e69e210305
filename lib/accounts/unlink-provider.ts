import { z } from "zod";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { identityUnlinked } from "./audit-actions";
import { lockAccount, requireWayToSignIn } from "./credentials";
import { providerName } from "./providers";

export const unlinkProvider = defineUserOperation({
  name: "identities.unlink",
  summary: "Stop signing in through a provider.",
  sudo: true,
  input: z.object({ provider: z.string() }),
  output: z.void(),
  async run({ db, audit, user: { userId } }, { provider }) {
    await lockAccount(db, userId);
    await db.identity.delete({ where: { userId_provider: { userId, provider } } });
    await requireWayToSignIn(db, userId);
    audit(identityUnlinked, { metadata: { method: providerName(provider) } });
  },
});
