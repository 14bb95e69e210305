import { z } from "zod";
import { fieldError } from "../errors";

/** Names that people and other products give to a limit on what, who or how long. */
const NAMES_A_LIMIT =
  /site|domain|expir|ttl|until|lifetime|scope|permission|role|guest|read.?only|password|segment|filter|allow|restrict/i;

/**
 * Unknown fields are usually ignored. Where access is granted, ignoring one that was meant to limit it would grant more
 * than was asked for.
 */
export function refuseIgnoredLimits(schema: z.ZodType, input: unknown): void {
  if (!(schema instanceof z.ZodObject)) return;
  const known = Object.keys(schema.shape);
  for (const [name, value] of Object.entries(input ?? {})) {
    const isSet = value !== undefined && value !== null && value !== false;
    if (!isSet || known.includes(name) || !NAMES_A_LIMIT.test(name)) continue;
    const field = name.slice(0, 80);
    const message = `There is no field "${field}", and ignoring it could grant more than you meant. The fields are ${known.join(", ")}.`;
    throw fieldError("invalid", field, message);
  }
}
