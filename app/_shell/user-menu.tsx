"use client";

import { LogOut, Monitor, Moon, Sun } from "lucide-react";
import { type ReactNode, startTransition } from "react";
import { Avatar } from "../_ui/avatar";
import { Button } from "../_ui/button";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "../_ui/menu";
import { applyTheme } from "../_ui/theme";
import { signOutAction } from "../(auth)/actions";

export function UserMenu({ name, email }: { name: string; email: string }): ReactNode {
  const trigger = (
    <Button variant="ghost" size="icon" aria-label="Account menu" className="rounded-full">
      <Avatar name={name} className="size-8 rounded-full" />
    </Button>
  );
  return (
    <Menu trigger={trigger} align="end">
      <MenuLabel>{email}</MenuLabel>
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
      <MenuItem onSelect={() => startTransition(signOutAction)}>
        <LogOut aria-hidden /> Sign out
      </MenuItem>
    </Menu>
  );
}
