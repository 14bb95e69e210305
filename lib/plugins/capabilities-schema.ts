import { z } from "zod";

/** Plausible's paid features, all of which Gatehouse has. */
export const FEATURES: string[] =
  "ConsolidatedView Funnels Goals Props RevenueGoals SharedLinks SiteSegments SitesAPI SSO StatsAPI".split(" ");

export const capabilitiesSchema = z.object({
  authorized: z.boolean(),
  data_domain: z.string().nullable(),
  features: z.record(z.string(), z.boolean()),
});

export type Capabilities = z.output<typeof capabilitiesSchema>;
