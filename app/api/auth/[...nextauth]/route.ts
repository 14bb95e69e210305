import type { NextRequest } from "next/server";
import { handlers } from "@/app/_server/auth";
import { refuseOtherOrigins } from "@/app/_server/same-origin";
import { errorResponse } from "@/lib/platform/http/error-response";
import { originOf } from "@/lib/platform/http/origin-headers";
import { toPublicError } from "@/lib/platform/http/public-error";

export const { GET } = handlers;

/** Auth.js checks its own token but not the origin. Providers answer by GET, so no POST comes from another site. */
export async function POST(request: NextRequest): Promise<Response> {
  try {
    refuseOtherOrigins(request);
  } catch (error) {
    return errorResponse(toPublicError(error, originOf(request.headers).requestId));
  }
  return handlers.POST(request);
}
