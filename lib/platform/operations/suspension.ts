import { AppError } from "../errors";

interface Suspendable {
  /** Why an operator has suspended it. */
  suspension: string | null;
}

/** What to tell a person or a key about the suspension of their account or organization, if there is one. */
export function describeSuspension(user: Suspendable, organization?: Suspendable): string | undefined {
  if (user.suspension) return `The operator has suspended this account: ${user.suspension}`;
  if (organization?.suspension) return `The operator has suspended this organization: ${organization.suspension}`;
}

export function refuseIfSuspended(user: Suspendable): void {
  const suspension = describeSuspension(user);
  if (suspension) throw new AppError("suspended", suspension);
}
