import type { PageProps } from "@/app/_server/page-props";
import { uploadAsMember } from "@/app/_server/upload";
import { uploadOf } from "@/lib/imports/read/receive-upload";
import { importSiteFiles } from "@/lib/imports/start-import";

export async function POST(
  request: Request,
  { params }: Pick<PageProps<"org" | "domain">, "params">,
): Promise<Response> {
  const { org, domain } = await params;
  return uploadAsMember(request, org, (caller) => importSiteFiles(caller, { domain, upload: uploadOf(request) }));
}
