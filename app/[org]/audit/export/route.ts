import { downloadAsMember } from "@/app/_server/download";
import type { PageProps } from "@/app/_server/page-props";
import { downloadAuditExport, exportAuditLog } from "@/lib/audit/export-audit-log";

export async function GET(request: Request, { params }: Pick<PageProps<"org">, "params">): Promise<Response> {
  const query = Object.fromEntries(new URL(request.url).searchParams);
  return downloadAsMember((await params).org, async (caller) =>
    downloadAuditExport(caller, await exportAuditLog(caller, query)),
  );
}
