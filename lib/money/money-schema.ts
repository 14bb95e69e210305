import { z } from "zod";

export const moneySchema = z.object({ currency: z.string(), amount_cents: z.number() });

export type Money = z.output<typeof moneySchema>;
