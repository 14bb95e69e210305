import type { PageProps } from "@/app/_server/page-props";
import { uploadAsMember } from "@/app/_server/upload";
import { previewLinks } from "@/lib/imports/links/preview-links";
import { uploadOf } from "@/lib/imports/read/receive-upload";
import { importLinks } from "@/lib/imports/start-import";

export async function POST(request: Request, { params }: Pick<PageProps<"org">, "params">): Promise<Response> {
  const operation = new URL(request.url).searchParams.has("preview") ? previewLinks : importLinks;
  return uploadAsMember(request, (await params).org, (caller) => operation(caller, { upload: uploadOf(request) }));
}
