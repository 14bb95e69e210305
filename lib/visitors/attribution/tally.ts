import { z } from "zod";
import { moneySchema } from "@/lib/money/money-schema";

export const figuresSchema = z.object({ leads: z.number(), sales: z.number(), revenue: z.array(moneySchema) });

/** Conversions are counted in thousandths, so that shares are whole numbers and add up exactly. */
export const ONE_CONVERSION = 1000;

/** The running figures of one row of a report. */
export class Tally {
  private leads: number = 0;
  private sales: number = 0;
  private readonly revenue: Map<string, number> = new Map();

  add({ type, currency }: { type: string; currency: string | null }, thousandths: number, amount: number): void {
    if (type === "lead") this.leads += thousandths;
    if (type === "sale") this.sales += thousandths;
    if (type !== "lead" && currency) this.revenue.set(currency, (this.revenue.get(currency) ?? 0) + amount);
  }

  figures(): z.output<typeof figuresSchema> {
    return {
      leads: this.leads / ONE_CONVERSION,
      sales: this.sales / ONE_CONVERSION,
      revenue: [...this.revenue].sort().map(([currency, amount_cents]) => ({ currency, amount_cents })),
    };
  }
}
