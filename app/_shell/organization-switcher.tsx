"use client";

import { Check, ChevronsUpDown, Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { OrganizationView } from "@/lib/organizations/organization-schema";
import { Avatar } from "../_ui/avatar";
import { Button } from "../_ui/button";
import { Menu, MenuLabel, MenuLink, MenuSeparator } from "../_ui/menu";

interface SwitcherProps {
  current?: OrganizationView;
  organizations: OrganizationView[];
}

export function OrganizationSwitcher({ current, organizations }: SwitcherProps): ReactNode {
  const trigger = (
    <Button variant="ghost" className="min-w-0 shrink gap-2 px-2 text-ink">
      {current && <Avatar name={current.name} />}
      <span className="truncate">{current?.name ?? "Organizations"}</span>
      <span className="sr-only">Switch organization</span>
      <ChevronsUpDown className="text-muted" aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuLabel>Organizations</MenuLabel>
      {organizations.map(({ id, name, slug }) => (
        <MenuLink key={id} href={`/${slug}`}>
          <Avatar name={name} className="size-5" />
          <span className="flex-1 truncate">{name}</span>
          {id === current?.id && <Check aria-hidden />}
        </MenuLink>
      ))}
      <MenuSeparator />
      <MenuLink href="/new">
        <Plus aria-hidden /> New organization
      </MenuLink>
    </Menu>
  );
}
