import { answerQuestion } from "@/app/_server/answer-question";
import type { PageProps } from "@/app/_server/page-props";
import { currentUser } from "@/app/_server/session";
import { enterOrganization } from "@/lib/organizations/enter-organization";
import { AppError } from "@/lib/platform/errors";

export async function POST(
  request: Request,
  { params }: Pick<PageProps<"org" | "domain" | "question">, "params">,
): Promise<Response> {
  const { org, domain, question: name } = await params;
  return answerQuestion(request, name, async (question, input) => {
    const user = await currentUser();
    if (!user) throw new AppError("unauthorized", "You have been signed out. Reload the page to sign in.");
    const entered = await enterOrganization(user, org);
    if (!entered) throw new AppError("not_found", "The organization was deleted, or you no longer have access to it.");
    return question.askAsMember({ ...entered.caller, signal: request.signal }, domain, input);
  });
}
