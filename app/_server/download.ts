import { unstable_rethrow } from "next/navigation";
import { errorResponse } from "@/lib/platform/http/error-response";
import { toPublicError } from "@/lib/platform/http/public-error";
import type { Caller } from "@/lib/platform/operations/caller";
import { requireMember } from "./session";

/** For a route handler that gives a member a file. */
export async function downloadAsMember(
  slug: string,
  respond: (caller: Caller) => Promise<Response>,
): Promise<Response> {
  try {
    return await respond((await requireMember(slug)).caller);
  } catch (error) {
    unstable_rethrow(error);
    return errorResponse(toPublicError(error));
  }
}
