"use client";

import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { Menu, MenuLink } from "@/app/_ui/menu";
import { hrefWith, type Query } from "@/app/_ui/query-links";

interface QueryMenuProps {
  query: Query;
  name: string;
  /** Labels by value. The first is the default. */
  options: [value: string, label: string][];
}

/** A choice among many, whose state is one parameter of the URL. */
export function QueryMenu({ query, name, options }: QueryMenuProps): ReactNode {
  const chosen = String(query[name] ?? options[0]?.[0]);
  const trigger = (
    <Button className="max-w-56">
      <span className="truncate">{new Map(options).get(chosen) ?? chosen}</span>
      <ChevronDown aria-hidden className="text-muted" />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {options.map(([value, label]) => (
        <MenuLink key={value} href={hrefWith(query, { [name]: value })}>
          {label}
        </MenuLink>
      ))}
    </Menu>
  );
}

export function TagAndDomainMenus({
  query,
  tags,
  domains,
}: {
  query: Query;
  tags: string[];
  domains: string[];
}): ReactNode {
  const asOptions = (names: string[]): [string, string][] => names.map((name) => [name, name]);
  return (
    <>
      <QueryMenu query={query} name="tag" options={[["", "All tags"], ...asOptions(tags)]} />
      <QueryMenu query={query} name="domain" options={[["", "All domains"], ...asOptions(domains)]} />
    </>
  );
}
