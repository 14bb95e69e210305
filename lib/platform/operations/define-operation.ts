import type { z } from "zod";
import { AppError, notFound, parseOrRefuse } from "../errors";
import { refuseUnstorable } from "../http/read-body";
import { isMissingRow } from "../stores/store-errors";
import { type AccessRule, auditingRefusals, authorize, requireSudo } from "./authorize";
import { actorOf, type Caller, type SignedInUser, wherePermitted } from "./caller";
import { confinedToGuestSites } from "./guest-sites";
import { refuseIgnoredLimits } from "./ignored-limits";
import { refuseIfSuspended } from "./suspension";
import { type Transact, transactor, type UnitOfWork } from "./unit-of-work";

interface Contract<Input extends z.ZodType, Output extends z.ZodType> {
  name: string;
  /** One sentence, shown to people and programs that browse the API. */
  summary: string;
  input: Input;
  /** Results are parsed with it, which removes every field that it does not name. */
  output: Output;
  /** It opens something to someone, so an unknown field that reads like a limit is refused and not ignored. */
  grantsAccess?: boolean;
}

interface UserAccessRule {
  sudo?: boolean;
  /** A session that an organization's own issuer started is let in; the operation must then keep to that organization. */
  allowsConfinedSessions?: boolean;
  /** It works while the account is suspended. */
  allowsSuspended?: boolean;
}

/** `run` is one transaction. `orchestrate` opens its own, for work that also waits on something slow. */
type Body<Who, Input extends z.ZodType, Output extends z.ZodType> =
  | { run(context: UnitOfWork & Who, input: z.output<Input>): Promise<z.input<Output>> }
  | { orchestrate(context: { transact: Transact } & Who, input: z.output<Input>): Promise<z.input<Output>> };

export interface Operation<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  (caller: Caller | null, input: z.input<Input>): Promise<z.output<Output>>;
  scope: "organization";
  definition: Contract<Input, Output> & AccessRule;
}

export interface UserOperation<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  (user: SignedInUser | null, input: z.input<Input>): Promise<z.output<Output>>;
  scope: "user";
  definition: Contract<Input, Output> & UserAccessRule;
}

async function perform<Who, Input extends z.ZodType, Output extends z.ZodType>(
  definition: Contract<Input, Output> & Body<Who, Input, Output>,
  who: Who,
  transact: Transact,
  rawInput: unknown,
): Promise<z.output<Output>> {
  refuseUnstorable(rawInput);
  const input = parseOrRefuse(definition.input, rawInput);
  if (definition.grantsAccess) refuseIgnoredLimits(definition.input, rawInput);
  try {
    if ("orchestrate" in definition) {
      return definition.output.parse(await definition.orchestrate({ ...who, transact }, input));
    }
    return await transact(async (unit) => definition.output.parse(await definition.run({ ...who, ...unit }, input)));
  } catch (error) {
    throw isMissingRow(error) ? notFound("Resource") : error;
  }
}

function signedOut(): AppError {
  return new AppError("unauthorized", "Sign in to continue.");
}

/** Something that a member or an API key can do in an organization. */
export function defineOperation<Input extends z.ZodType, Output extends z.ZodType>(
  definition: Contract<Input, Output> & AccessRule & Body<{ caller: Caller }, Input, Output>,
): Operation<Input, Output> {
  async function call(asker: Caller | null, input: z.input<Input>): Promise<z.output<Output>> {
    if (!asker) throw signedOut();
    const caller = wherePermitted(asker, definition.permission);
    await authorize(caller, definition);
    const transact = transactor({ organizationId: caller.organizationId }, caller);
    const confined = confinedToGuestSites(transact, caller);
    return auditingRefusals(transact, definition, () => perform(definition, { caller }, confined, input));
  }
  return Object.assign(call, { scope: "organization" as const, definition });
}

/** Something that a signed-in person can do with their own account. */
export function defineUserOperation<Input extends z.ZodType, Output extends z.ZodType>(
  definition: Contract<Input, Output> & UserAccessRule & Body<{ user: SignedInUser }, Input, Output>,
): UserOperation<Input, Output> {
  async function call(user: SignedInUser | null, input: z.input<Input>): Promise<z.output<Output>> {
    if (!user) throw signedOut();
    if (!definition.allowsSuspended) refuseIfSuspended(user);
    const transact = transactor({ userId: user.userId }, { actor: actorOf(user), origin: user.origin });
    return auditingRefusals(transact, definition, () => {
      if (user.session.confinedTo && !definition.allowsConfinedSessions) {
        throw new AppError("forbidden", "Single sign-on opens one organization only. Sign in another way to do this.");
      }
      if (definition.sudo) requireSudo(user.session);
      return perform(definition, { user }, transact, input);
    });
  }
  return Object.assign(call, { scope: "user" as const, definition });
}
