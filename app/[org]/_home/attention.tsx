import { ChevronRight, TriangleAlert } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { Section } from "@/app/_ui/card";
import type { Concern } from "@/lib/home/concern";
import { shieldPath } from "../shield/shield-path";
import { sitePath } from "../sites/site-path";

/** The page on which it is mended. */
function pageFor(slug: string, { kind, site }: Concern): string {
  const ofSite = sitePath(slug, site ?? "");
  const ofShield = shieldPath(slug, site ?? "");
  const pages: Record<Concern["kind"], string> = {
    domain_claimed: `/${slug}/settings/claims`,
    limit_near: `/${slug}/settings/usage`,
    cloudflare_problem: `${ofShield}/cloudflare`,
    webhook_paused: `/${slug}/settings/webhooks`,
    connection_paused: `/${slug}/settings/connectors`,
    import_failed: site ? `${ofSite}/settings/imports` : `/${slug}/links/import`,
    log_warning: ofShield,
    site_waiting: `${ofSite}/setup`,
    site_offered: `/${slug}/sites`,
    link_domain_unverified: `/${slug}/links/domains`,
    bans_observed: `${ofShield}/bans`,
  };
  return pages[kind];
}

export function Attention({ slug, concerns }: { slug: string; concerns: Concern[] }): ReactNode {
  if (concerns.length === 0) return null;
  return (
    <Section title="Needs attention" flush>
      <ul className="divide-y">
        {concerns.map((concern, index) => (
          <li key={String(index)} className="group">
            <Link
              href={pageFor(slug, concern)}
              prefetch={false}
              className="flex items-center gap-3 px-5 py-3 -outline-offset-2 hover:bg-subtle group-last:rounded-b-xl"
            >
              <TriangleAlert className="size-4.5 shrink-0 text-warning" aria-hidden />
              <span className="wrap-anywhere min-w-0 flex-1">
                <span className="block font-medium">{concern.title}</span>
                <span className="line-clamp-2 text-[13px] text-muted">{concern.detail}</span>
              </span>
              <ChevronRight className="size-4 shrink-0 text-muted" aria-hidden />
            </Link>
          </li>
        ))}
      </ul>
    </Section>
  );
}
