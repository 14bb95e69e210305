import { redirect, unstable_rethrow } from "next/navigation";
import type { z } from "zod";
import { enterOrganization } from "@/lib/organizations/enter-organization";
import { toPublicError } from "@/lib/platform/http/public-error";
import { refuseUnstorable } from "@/lib/platform/http/read-body";
import type { Operation, UserOperation } from "@/lib/platform/operations/define-operation";
import type { ActionResult } from "../_ui/action-result";
import { currentUser, requestOrigin, requireUser } from "./session";

/** Turns a refusal into a value, since Next.js hides the message of anything that an action throws. */
export async function attempt<T>(work: () => Promise<T>): Promise<ActionResult<T>> {
  try {
    return { data: await work() };
  } catch (error) {
    unstable_rethrow(error);
    const { code, message, details } = toPublicError(error, (await requestOrigin()).requestId);
    return { error: { code, message, details } };
  }
}

/** A server action for an operation. Its first argument is the slug in the page's URL, so two tabs never cross. */
export function organizationAction<Input extends z.ZodType, Output extends z.ZodType>(
  operation: Operation<Input, Output>,
  redirectTo?: (output: z.output<Output>, slug: string) => string,
): (slug: string, input: unknown) => Promise<ActionResult<z.output<Output>>> {
  return async (slug, input) =>
    attempt(async () => {
      refuseUnstorable([slug, input]);
      const entered = await enterOrganization(await requireUser(), String(slug));
      // A tab that was left open by someone who has since been removed.
      if (!entered) redirect("/?lost");
      const output = await operation(entered.caller, input as z.input<Input>);
      return redirectTo ? redirect(redirectTo(output, slug)) : output;
    });
}

export function userAction<Input extends z.ZodType, Output extends z.ZodType>(
  operation: UserOperation<Input, Output>,
  redirectTo?: (output: z.output<Output>) => string,
): (input: unknown) => Promise<ActionResult<z.output<Output>>> {
  return async (input) =>
    attempt(async () => {
      refuseUnstorable(input);
      const output = await operation(await currentUser(), input as z.input<Input>);
      return redirectTo ? redirect(redirectTo(output)) : output;
    });
}
