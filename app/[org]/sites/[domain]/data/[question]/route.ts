import { answerQuestion } from "@/app/_server/answer-question";
import type { PageProps } from "@/app/_server/page-props";
import { requireCaller } from "@/app/_server/session";

export async function POST(
  request: Request,
  { params }: Pick<PageProps<"org" | "domain" | "question">, "params">,
): Promise<Response> {
  const { org, domain, question: name } = await params;
  return answerQuestion(request, name, async (question, input) => {
    const caller = await requireCaller(org);
    return question.askAsMember({ ...caller, signal: request.signal }, domain, input);
  });
}
