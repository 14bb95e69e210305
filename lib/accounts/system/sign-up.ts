import { z } from "zod";
import { settings } from "@/lib/platform/config/settings";
import { AppError, parseOrRefuse } from "@/lib/platform/errors";
import type { Origin } from "@/lib/platform/operations/caller";
import { labelSchema } from "@/lib/platform/text";
import { emailSchema } from "../email-address";
import { hashNewPassword } from "../passwords";
import { addressKey, signUpsByAddress } from "../throttles";
import { createUser } from "./create-user";

const signUpSchema = z.object({ name: labelSchema(100), email: emailSchema, password: z.string() });

export async function signUp(input: unknown, origin: Origin): Promise<void> {
  if (settings().REGISTRATION === "invite") throw new AppError("forbidden", "Sign-up is by invitation only.");
  const { name, email, password } = parseOrRefuse(signUpSchema, input);
  await signUpsByAddress.consume(addressKey(origin));
  await createUser({ name, email, passwordHash: await hashNewPassword(password) }, origin);
}
