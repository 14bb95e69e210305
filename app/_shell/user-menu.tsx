"use client";

import { BookOpen, Braces, LogOut, Monitor, Moon, ServerCog, Sun, UserRound } from "lucide-react";
import type { ReactNode } from "react";
import { takeStep } from "../_ui/access-step";
import { Avatar } from "../_ui/avatar";
import { Button } from "../_ui/button";
import { Menu, MenuItem, MenuLabel, MenuLink, MenuSeparator } from "../_ui/menu";
import { applyTheme } from "../_ui/theme";

export function UserMenu({ name, email, isOperator }: { name: string; email: string; isOperator: boolean }): ReactNode {
  const trigger = (
    <Button variant="ghost" size="icon" aria-label="Account menu" className="rounded-full">
      <Avatar name={name} className="size-8 rounded-full" />
    </Button>
  );
  return (
    <Menu trigger={trigger} align="end">
      <MenuLabel>{email}</MenuLabel>
      <MenuLink href="/account">
        <UserRound aria-hidden /> Your account
      </MenuLink>
      {isOperator && (
        <MenuLink href="/admin">
          <ServerCog aria-hidden /> Operator's console
        </MenuLink>
      )}
      <MenuLink href="/docs/manual">
        <BookOpen aria-hidden /> Manual
      </MenuLink>
      <MenuLink href="/docs">
        <Braces aria-hidden /> API reference
      </MenuLink>
      <MenuSeparator />
      <MenuItem onSelect={() => applyTheme("light")}>
        <Sun aria-hidden /> Light theme
      </MenuItem>
      <MenuItem onSelect={() => applyTheme("dark")}>
        <Moon aria-hidden /> Dark theme
      </MenuItem>
      <MenuItem onSelect={() => applyTheme("system")}>
        <Monitor aria-hidden /> System theme
      </MenuItem>
      <MenuSeparator />
      <MenuItem onSelect={() => takeStep("sign-out")}>
        <LogOut aria-hidden /> Sign out
      </MenuItem>
    </Menu>
  );
}
