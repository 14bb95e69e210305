import { Ellipsis } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { keepingSite } from "@/app/_shell/places";
import { Badge } from "@/app/_ui/badge";
import { Button } from "@/app/_ui/button";
import { CopyButton } from "@/app/_ui/copy-button";
import { formatCount, formatRevenue, withoutScheme } from "@/app/_ui/format";
import { Menu } from "@/app/_ui/menu";
import { hrefWith, type Query } from "@/app/_ui/query-links";
import type { listLinks } from "@/lib/links/list-links";
import { LinkBadges } from "./link-badges";

export type ListedLink = Awaited<ReturnType<typeof listLinks>>["data"][number];

interface LinkRowProps {
  slug: string;
  link: ListedLink;
  query: Query;
  isWaiting: boolean;
  canSeePeople: boolean;
  checkbox: ReactNode;
  /** The items of its menu. */
  children: ReactNode;
}

function Count({ count, noun, href }: { count: number; noun: string; href: string }): ReactNode {
  return (
    <Link href={href} prefetch={false} className="py-0.5 hover:underline sm:w-24">
      <span className="font-medium text-ink">{formatCount(count)}</span> {count === 1 ? noun : `${noun}s`}
    </Link>
  );
}

export function LinkRow({ slug, link, query, isWaiting, canSeePeople, checkbox, children }: LinkRowProps): ReactNode {
  const name = withoutScheme(link.short_url);
  const page = keepingSite(`/${slug}/links/${link.id}`, query.site);
  const leads = canSeePeople && link.total_leads > 0 ? `/${slug}/visitors?link_id=${link.id}` : page;
  return (
    <li className="flex items-center gap-3 px-5 py-3.5">
      {checkbox}
      <div className="flex min-w-0 flex-1 gap-x-3 gap-y-1 max-md:flex-col md:items-center">
        <div className="min-w-0 flex-1">
          <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
            <Link href={page} prefetch={false} className="truncate font-medium hover:underline">
              {name}
            </Link>
            {isWaiting && <Badge tone="warning">Domain not verified</Badge>}
            <LinkBadges link={link} />
            {link.tags.map((tag) => (
              <Link key={tag} href={hrefWith(query, { tag })} prefetch={false}>
                <Badge tone="accent">{tag}</Badge>
              </Link>
            ))}
          </div>
          <p className="mt-0.5 truncate text-muted">
            {[link.title, withoutScheme(link.url)].filter(Boolean).join(" · ")}
          </p>
        </div>
        <div className="flex flex-wrap gap-x-3 text-muted tabular-nums md:text-right">
          {link.total_clicks !== null && <Count count={link.total_clicks} noun="click" href={page} />}
          <Count count={link.total_leads} noun="lead" href={leads} />
          <span className="py-0.5 sm:min-w-24">
            <span className="sr-only">Revenue: </span>
            {formatRevenue(link.revenue)}
          </span>
        </div>
      </div>
      <div className="flex">
        <CopyButton text={link.short_url} label="Copy short link" size="icon" variant="ghost" />
        <Menu
          align="end"
          trigger={
            <Button variant="ghost" size="icon" aria-label={`Actions for ${name}`}>
              <Ellipsis aria-hidden />
            </Button>
          }
        >
          {children}
        </Menu>
      </div>
    </li>
  );
}
