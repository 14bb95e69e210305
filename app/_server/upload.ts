import type { Caller } from "@/lib/platform/operations/caller";
import { downloadAsMember } from "./download";
import { refuseOtherOrigins } from "./same-origin";

/** For a route handler that takes a member's file, which is far larger than an action's body may be. */
export function uploadAsMember(
  request: Request,
  slug: string,
  take: (caller: Caller) => Promise<object>,
): Promise<Response> {
  return downloadAsMember(slug, async (caller) => {
    refuseOtherOrigins(request);
    return Response.json(await take(caller));
  });
}
