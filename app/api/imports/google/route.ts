import { redirect } from "next/navigation";
import { attempt } from "@/app/_server/actions";
import { requireMember } from "@/app/_server/session";
import { loadGoogleTrip, saveGoogleTrip } from "@/app/[org]/sites/[domain]/settings/imports/google-trip";
import { sitePath } from "@/app/[org]/sites/site-path";
import { redeemConsent } from "@/lib/imports/ga4/google-consent";
import { importGa4 } from "@/lib/imports/start-import";
import { secretsMatch } from "@/lib/platform/crypto/secrets";
import { AppError } from "@/lib/platform/errors";

/** Where Google's consent page sends the browser back to. */
export async function GET(request: Request): Promise<never> {
  const { state = "", code } = Object.fromEntries(new URL(request.url).searchParams);
  const { asked } = await loadGoogleTrip();
  if (!asked) redirect("/");
  const { error } = await attempt(async () => {
    if (!secretsMatch(state, asked.state))
      throw new AppError("invalid", "Google's answer was to another request. Try again.");
    if (!code) throw new AppError("invalid", "Google was not allowed to share the property's data.");
    const { caller } = await requireMember(asked.slug);
    await importGa4(caller, { ...asked.request, credentials: await redeemConsent(code, asked) });
  });
  // The reason travels in the cookie, so that no link can put words on the page.
  await saveGoogleTrip({ failure: error?.message });
  redirect(`${sitePath(asked.slug, asked.request.domain)}/settings/imports${error ? "?google=failed" : ""}`);
}
