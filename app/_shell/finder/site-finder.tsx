import { Globe, LayoutGrid } from "lucide-react";
import { type ReactNode, useState } from "react";
import { hrefForSite, type Place } from "../places";
import { Finder } from "./finder";
import { useSearch } from "./use-search";

export function SiteFinder({ slug, place, onClose }: { slug: string; place: Place; onClose(): void }): ReactNode {
  const [text, setText] = useState("");
  const search = useSearch(slug, { search: text, only: "sites" });
  const sites = search.found.sites.map(({ domain, name }) => ({
    href: hrefForSite(slug, place, domain),
    label: name,
    icon: Globe,
    isCurrent: domain === place.site,
  }));
  const all = { href: hrefForSite(slug, place), label: "All sites", icon: LayoutGrid, isCurrent: !place.site };
  return (
    <Finder
      title="Switch site"
      placeholder="Find a site"
      text={text}
      onType={setText}
      search={search}
      groups={{ Sites: text ? sites : [all, ...sites] }}
      onClose={onClose}
    />
  );
}
