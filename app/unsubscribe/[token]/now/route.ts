import { redirect } from "next/navigation";
import type { PageProps } from "@/app/_server/page-props";
import { requestOrigin } from "@/app/_server/session";
import { unsubscribeByToken } from "@/lib/reports/cross-tenant/unsubscribe-by-token";

type Context = Pick<PageProps<"token">, "params">;

/** A mail program's one-click unsubscribe, as in RFC 8058. */
export async function POST(_: Request, { params }: Context): Promise<Response> {
  await unsubscribeByToken((await params).token, await requestOrigin());
  return new Response("Unsubscribed");
}

export async function GET(_: Request, { params }: Context): Promise<never> {
  redirect(`/unsubscribe/${encodeURIComponent((await params).token)}`);
}
