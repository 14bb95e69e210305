import { notFound, unstable_rethrow } from "next/navigation";
import { errorResponse } from "@/lib/platform/http/error-response";
import { toPublicError } from "@/lib/platform/http/public-error";
import type { Caller } from "@/lib/platform/operations/caller";
import { requireEntered } from "./session";

/** For a route handler that gives a member a file. */
export async function downloadAsMember(
  slug: string,
  respond: (caller: Caller) => Promise<Response>,
): Promise<Response> {
  try {
    const { caller } = await requireEntered(slug);
    return caller.role === "guest" ? notFound() : await respond(caller);
  } catch (error) {
    unstable_rethrow(error);
    return errorResponse(toPublicError(error));
  }
}
