"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { attempt } from "@/app/_server/actions";
import { requireMember } from "@/app/_server/session";
import type { ActionResult } from "@/app/_ui/action-result";
import { ga4Arguments } from "@/lib/imports/ga4/ga4-client";
import { consentUrl } from "@/lib/imports/ga4/google-consent";
import { randomSecret } from "@/lib/platform/crypto/secrets";
import { parseOrRefuse } from "@/lib/platform/errors";
import { saveGoogleTrip } from "./google-trip";

const requestSchema = ga4Arguments.omit({ credentials: true }).extend({ domain: z.string().max(253) });

/** Only sets out. The import is authorized and started when Google sends the browser back. */
export async function connectGoogleAction(slug: string, input: unknown): Promise<ActionResult> {
  return attempt(async () => {
    const { organization } = await requireMember(String(slug));
    const secrets = { state: randomSecret(), verifier: randomSecret() };
    const url = consentUrl(secrets);
    await saveGoogleTrip({
      asked: { ...secrets, slug: organization.slug, request: parseOrRefuse(requestSchema, input) },
    });
    redirect(url);
  });
}
