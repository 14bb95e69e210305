import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";
import type { ExportedView } from "@/lib/dashboard/export-view";
import { findQuestion, type Question } from "@/lib/dashboard/questions";
import { errorResponse } from "@/lib/platform/http/error-response";
import { originOf } from "@/lib/platform/http/origin-headers";
import { toPublicError } from "@/lib/platform/http/public-error";
import { readFields, refuseUnstorable } from "@/lib/platform/http/read-body";
import { refuseOtherOrigins } from "./same-origin";

const PRIVATE = { "cache-control": "no-store" };

async function zipped({ files }: ExportedView): Promise<Response> {
  const zip = new ZipFile();
  for (const { name, csv } of files) zip.addBuffer(Buffer.from(csv), name);
  zip.end();
  const body = new Uint8Array(await buffer(zip.outputStream));
  return new Response(body, { headers: { ...PRIVATE, "content-type": "application/zip" } });
}

/** For the route handlers that a dashboard's panels load through. `ask` decides who is asking. */
export async function answerQuestion(
  request: Request,
  name: string,
  ask: (question: Question, input: object) => Promise<unknown>,
): Promise<Response> {
  try {
    refuseOtherOrigins(request);
    const input = await readFields(request);
    refuseUnstorable(input);
    const answer = await ask(findQuestion(name), input);
    return name === "export" ? await zipped(answer as ExportedView) : Response.json(answer, { headers: PRIVATE });
  } catch (error) {
    return errorResponse(toPublicError(error, originOf(request.headers).requestId));
  }
}
