import { z } from "zod";
import type { Permission } from "@/lib/platform/operations/permissions";
import type { Transaction } from "@/lib/platform/stores/pools";

export const concernSchema = z.object({
  kind: z.enum([
    "domain_claimed",
    "limit_near",
    "cloudflare_problem",
    "webhook_paused",
    "connection_paused",
    "import_failed",
    "log_warning",
    "site_waiting",
    "site_offered",
    "link_domain_unverified",
    "bans_observed",
  ]),
  site: z.string().nullable().describe("The domain of the site that it is about."),
  title: z.string(),
  detail: z.string(),
});

/** Something that needs a person's attention. The most urgent kinds come first. */
export type Concern = z.output<typeof concernSchema>;

export type Finding = Omit<Concern, "kind" | "site"> & { site?: string };

export interface Check {
  /** What it takes to see the page on which this is mended. */
  permission: Permission;
  find(db: Transaction, organizationId: string): Promise<Finding[]>;
}

/** So that one fault on a hundred sites does not bury the others. */
export const MOST_OF_A_KIND = 5;
