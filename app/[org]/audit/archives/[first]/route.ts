import { downloadAsMember } from "@/app/_server/download";
import type { PageProps } from "@/app/_server/page-props";
import { downloadAuditArchive, openAuditArchive } from "@/lib/audit/archives";

export async function GET(_: Request, { params }: Pick<PageProps<"org" | "first">, "params">): Promise<Response> {
  const { org, first } = await params;
  return downloadAsMember(org, async (caller) =>
    downloadAuditArchive(caller, await openAuditArchive(caller, { first })),
  );
}
