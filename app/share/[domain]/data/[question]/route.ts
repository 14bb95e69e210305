import { answerQuestion } from "@/app/_server/answer-question";
import type { PageProps } from "@/app/_server/page-props";
import { requestOrigin } from "@/app/_server/session";
import { openSharedDashboard } from "@/lib/dashboard/cross-tenant/open-shared-dashboard";
import { throttleGuest } from "@/lib/dashboard/guest-limits";
import { AppError } from "@/lib/platform/errors";
import { isUnlocked, requireShare } from "../../share-access";

export async function POST(
  request: Request,
  { params }: Pick<PageProps<"domain" | "question">, "params">,
): Promise<Response> {
  const { domain, question: name } = await params;
  return answerQuestion(request, name, async (question, input) => {
    const share = await requireShare(domain, new URL(request.url).searchParams.get("auth"));
    if (!(await isUnlocked(share))) throw new AppError("unauthorized", "Reload the page to enter its password.");
    await throttleGuest(share.site.id, name, await requestOrigin());
    const { site, stats } = await openSharedDashboard(share);
    return question.askAsGuest({ site, stats: { ...stats, signal: request.signal } }, input);
  });
}
