import { ArrowRight, Globe, Link2, UserRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { withoutScheme } from "@/app/_ui/format";
import { visitorName } from "@/app/[org]/visitors/visitor-name";
import { type Membership, sectionHref } from "../places";
import { usePlace } from "../use-place";
import { findPages } from "./app-pages";
import { Finder } from "./finder";
import { useSearch } from "./use-search";

export interface PaletteProps {
  membership: Membership;
  onClose(): void;
}

export function Palette({ membership, onClose }: PaletteProps): ReactNode {
  const { slug } = membership;
  const [text, setText] = useState("");
  const search = useSearch(slug, { search: text });
  const { sites, links, people } = search.found;
  // With one site there is no doubt whose goals or bans are meant.
  const [onlySite, setOnlySite] = useState<string>();
  if (!text && !search.isAwaited && sites.length === 1 && !onlySite) setOnlySite(sites[0]?.domain);
  const pages = findPages(membership, usePlace().site ?? onlySite, text);
  const isSiteName = sites.some(({ name }) => name.startsWith(text.trim().toLowerCase()));
  const pageGroup = { Pages: pages.map((page) => ({ ...page, icon: ArrowRight })) };
  const siteGroup = {
    Sites: sites.map(({ domain, name }) => ({ href: sectionHref(slug, "/sites", domain), label: name, icon: Globe })),
  };
  const groups = {
    ...(isSiteName ? { ...siteGroup, ...pageGroup } : { ...pageGroup, ...siteGroup }),
    Links: links.map(({ id, short_url, url, title }) => ({
      href: `/${slug}/links/${id}`,
      label: withoutScheme(short_url),
      detail: title ?? withoutScheme(url),
      icon: Link2,
    })),
    People: people.map((person) => ({
      href: `/${slug}/visitors/${person.id}`,
      label: visitorName(person),
      detail: person.person_name && person.person_email,
      icon: UserRound,
    })),
  };
  return (
    <Finder
      title="Find anything"
      placeholder="Find a site, link, person or page"
      text={text}
      onType={setText}
      search={search}
      groups={groups}
      onClose={onClose}
    />
  );
}
