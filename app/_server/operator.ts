import { notFound, redirect } from "next/navigation";
import {
  isOperatorSession,
  type Operator,
  type OperatorOperation,
  operatorOf,
} from "@/lib/operator/define-operator-operation";
import type { ActionResult } from "../_ui/action-result";
import { attempt } from "./actions";
import { currentUser, requireUser } from "./session";

/** Layouts do not run again on every navigation, so each page of the console calls this for itself. */
export async function requireOperator(): Promise<Operator> {
  const user = await requireUser();
  if (!isOperatorSession(user)) notFound();
  if (!user.hasSecondFactor) redirect("/account/security?required_by=admin");
  return operatorOf(user);
}

export function operatorAction<Output>(
  operation: OperatorOperation<Output>,
): (input: unknown) => Promise<ActionResult<Output>> {
  return async (input) => attempt(async () => operation(operatorOf(await currentUser()), input));
}
