"use client";

import { Check, Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { OrganizationView } from "@/lib/organizations/organization-schema";
import { Avatar } from "../_ui/avatar";
import { classes } from "../_ui/classes";
import { Menu, MenuLabel, MenuLink, MenuSeparator } from "../_ui/menu";
import { CrumbLink, SwitchButton } from "./crumb";
import { hrefInOrganization, sectionHref } from "./places";
import { usePlace } from "./use-place";

interface SwitcherProps {
  current?: OrganizationView;
  organizations: OrganizationView[];
}

export function OrganizationSwitcher({ current, organizations }: SwitcherProps): ReactNode {
  const place = usePlace();
  return (
    <div className={classes("flex min-w-0 items-center", current && place.site && "max-sm:shrink-0")}>
      {current ? (
        <CrumbLink href={sectionHref(current.slug, "", undefined, place.period)}>
          <Avatar name={current.name} />
          <span className={classes("truncate", place.site && "max-sm:sr-only")}>{current.name}</span>
        </CrumbLink>
      ) : (
        <CrumbLink href="/account/organizations">Organizations</CrumbLink>
      )}
      <Menu trigger={<SwitchButton aria-label="Switch organization" />}>
        <MenuLabel>Organizations</MenuLabel>
        {organizations.map((other) => (
          <MenuLink key={other.id} href={current ? hrefInOrganization(other, place) : `/${other.slug}`}>
            <Avatar name={other.name} className="size-5" />
            <span className="flex-1 truncate">{other.name}</span>
            {other.id === current?.id && <Check aria-hidden />}
          </MenuLink>
        ))}
        <MenuSeparator />
        <MenuLink href="/new">
          <Plus aria-hidden /> New organization
        </MenuLink>
      </Menu>
    </div>
  );
}
