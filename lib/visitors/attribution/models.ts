export const MODELS = ["first_touch", "last_touch", "linear"] as const;
export type Model = (typeof MODELS)[number];

/** The touches, given oldest first, that share a conversion equally. Direct visits count only when nothing else is known. */
export function creditedTouches<Touch extends { source: string | null }>(model: Model, touches: Touch[]): Touch[] {
  const known = touches.filter(({ source }) => source !== null);
  const eligible = known.length > 0 ? known : touches;
  if (model === "linear") return eligible;
  return model === "first_touch" ? eligible.slice(0, 1) : eligible.slice(-1);
}

/** Whole parts that add up to exactly the amount. A refund splits as the mirror image of its sale. */
export function splitEvenly(amount: number, parts: number): number[] {
  const remainder = amount % parts;
  const share = (amount - remainder) / parts;
  return Array.from({ length: parts }, (_, index) => share + (index < Math.abs(remainder) ? Math.sign(amount) : 0));
}
