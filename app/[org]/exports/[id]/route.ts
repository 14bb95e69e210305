import { downloadAsMember } from "@/app/_server/download";
import type { PageProps } from "@/app/_server/page-props";
import { downloadExport, openExport } from "@/lib/exports/manage-exports";

export async function GET(_: Request, { params }: Pick<PageProps<"org" | "id">, "params">): Promise<Response> {
  const { org, id } = await params;
  return downloadAsMember(org, async (caller) => downloadExport(await openExport(caller, { id })));
}
