import type { z } from "zod";
import { AppError, notFound, parseOrRefuse } from "@/lib/platform/errors";
import { refuseUnstorable } from "@/lib/platform/http/read-body";
import { requireSudo } from "@/lib/platform/operations/authorize";
import type { SignedInUser } from "@/lib/platform/operations/caller";
import type { Attribution } from "@/lib/platform/operations/unit-of-work";
import { isMissingRow } from "@/lib/platform/stores/store-errors";

/** A person in the console, or a program with OPERATOR_TOKEN. */
export interface Operator extends Attribution {
  session?: SignedInUser["session"];
}

/** A session that an organization's own issuer started is that organization's to give, so it never opens the console. */
export function isOperatorSession({ isOperator, session }: SignedInUser): boolean {
  return isOperator && !session.confinedTo;
}

/** To anyone but an operator, the console does not exist. */
export function operatorOf(user: SignedInUser | null): Operator {
  if (!user || !isOperatorSession(user)) throw notFound("Page");
  if (!user.hasSecondFactor) throw new AppError("forbidden", "An operator needs a second factor. Set one up first.");
  return {
    actor: { type: "operator", id: user.userId, label: user.email },
    origin: user.origin,
    session: user.session,
  };
}

interface Definition<Input extends z.ZodType, Output> {
  input: Input;
  /** A person must have confirmed who they are in the last few minutes. */
  sudo?: boolean;
  /** It sees every tenant, so it names each field that it gives out. */
  run(operator: Operator, input: z.output<Input>): Promise<Output>;
}

export type OperatorOperation<Output = unknown> = (operator: Operator, input: unknown) => Promise<Output>;

export function defineOperatorOperation<Input extends z.ZodType, Output>({
  input,
  sudo,
  run,
}: Definition<Input, Output>): OperatorOperation<Output> {
  return async (operator, given) => {
    if (sudo && operator.session) requireSudo(operator.session);
    refuseUnstorable(given);
    return run(operator, parseOrRefuse(input, given)).catch((error) => {
      throw isMissingRow(error) ? notFound("Resource") : error;
    });
  };
}
