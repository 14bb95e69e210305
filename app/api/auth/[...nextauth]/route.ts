import type { NextRequest } from "next/server";
import { authFor, failurePage } from "@/app/_server/auth";
import { refuseOtherOrigins } from "@/app/_server/same-origin";
import { errorResponse } from "@/lib/platform/http/error-response";
import { originOf } from "@/lib/platform/http/origin-headers";
import { toPublicError } from "@/lib/platform/http/public-error";

/** The path is `/api/auth/{action}/{provider}`. */
async function handle(request: NextRequest): Promise<Response> {
  const [, , , providerId = ""] = request.nextUrl.pathname.split("/").filter(Boolean);
  try {
    const { handlers } = await authFor(providerId);
    return await handlers[request.method === "POST" ? "POST" : "GET"](request);
  } catch (error) {
    return new Response(null, { status: 303, headers: { location: failurePage(error) } });
  }
}

export const GET = handle;

/** Auth.js checks its own token but not the origin. Providers answer by GET, so no POST comes from another site. */
export async function POST(request: NextRequest): Promise<Response> {
  try {
    refuseOtherOrigins(request);
  } catch (error) {
    return errorResponse(toPublicError(error, originOf(request.headers).requestId));
  }
  return handle(request);
}
