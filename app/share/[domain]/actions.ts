"use server";

import { cookies } from "next/headers";
import { z } from "zod";
import { attempt } from "@/app/_server/actions";
import { cookieFor } from "@/app/_server/cookies";
import { requestOrigin } from "@/app/_server/session";
import type { ActionResult } from "@/app/_ui/action-result";
import { requireSharePassword, shareCookieOf } from "@/lib/dashboard/share-password";
import { typedPassword } from "@/lib/platform/crypto/password-hash";
import { DAY, SECOND } from "@/lib/platform/durations";
import { parseOrRefuse } from "@/lib/platform/errors";
import { requireShare } from "./share-access";

const unlockSchema = z.object({ domain: z.string(), auth: z.string(), password: typedPassword });

export async function unlockAction(values: unknown): Promise<ActionResult> {
  return attempt(async () => {
    const { domain, auth, password } = parseOrRefuse(unlockSchema, values);
    const { link } = await requireShare(domain, auth);
    if (!link?.passwordHash) return;
    await requireSharePassword(link, password, await requestOrigin());
    const { name, value } = shareCookieOf(link);
    (await cookies()).set(name, value, { ...cookieFor("session").options, path: "/share", maxAge: DAY / SECOND });
  });
}
