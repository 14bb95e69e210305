import type { z } from "zod";
import { AppError, notFound, parseOrRefuse } from "../errors";
import { refuseUnstorable } from "../http/read-body";
import { isMissingRow } from "../stores/store-errors";
import { type AccessRule, auditingRefusals, authorize, requireSudo } from "./authorize";
import { actorOf, type Caller, type SignedInUser } from "./caller";
import { type Transact, transactor, type UnitOfWork } from "./unit-of-work";

interface Contract<Input extends z.ZodType, Output extends z.ZodType> {
  name: string;
  /** One sentence, shown to people and programs that browse the API. */
  summary: string;
  input: Input;
  /** Results are parsed with it, which removes every field that it does not name. */
  output: Output;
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
  definition: Contract<Input, Output> & { sudo?: boolean };
}

async function perform<Who, Input extends z.ZodType, Output extends z.ZodType>(
  definition: Contract<Input, Output> & Body<Who, Input, Output>,
  who: Who,
  transact: Transact,
  rawInput: unknown,
): Promise<z.output<Output>> {
  refuseUnstorable(rawInput);
  const input = parseOrRefuse(definition.input, rawInput);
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
  async function call(caller: Caller | null, input: z.input<Input>): Promise<z.output<Output>> {
    if (!caller) throw signedOut();
    await authorize(caller, definition);
    const transact = transactor({ organizationId: caller.organizationId }, caller);
    return auditingRefusals(transact, definition, () => perform(definition, { caller }, transact, input));
  }
  return Object.assign(call, { scope: "organization" as const, definition });
}

/** Something that a signed-in person can do with their own account. */
export function defineUserOperation<Input extends z.ZodType, Output extends z.ZodType>(
  definition: Contract<Input, Output> & { sudo?: boolean } & Body<{ user: SignedInUser }, Input, Output>,
): UserOperation<Input, Output> {
  async function call(user: SignedInUser | null, input: z.input<Input>): Promise<z.output<Output>> {
    if (!user) throw signedOut();
    const transact = transactor({ userId: user.userId }, { actor: actorOf(user), origin: user.origin });
    return auditingRefusals(transact, definition, () => {
      if (definition.sudo) requireSudo(user.session);
      return perform(definition, { user }, transact, input);
    });
  }
  return Object.assign(call, { scope: "user" as const, definition });
}
