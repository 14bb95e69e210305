"use client";

import { type ReactNode, useState } from "react";
import { SelectField } from "@/app/_ui/fields";
import { isAtLeast, ROLES, type Role } from "@/lib/platform/operations/permissions";

const MEANINGS: Record<Role, string> = {
  viewer: "Sees stats, links and bans, and changes nothing.",
  member: "Also manages sites, links and their own API keys.",
  admin: "Also manages members, integrations and bans, and reads the audit log.",
  owner: "Can do everything, including deleting the organization.",
};

export function RoleField({ ceiling, initial }: { ceiling: Role; initial: Role }): ReactNode {
  const [role, setRole] = useState(initial);
  return (
    <SelectField
      name="role"
      label="Role"
      hint={MEANINGS[role]}
      value={role}
      onChange={({ target }) => setRole(target.value as Role)}
    >
      {ROLES.filter((offered) => isAtLeast(ceiling, offered)).map((offered) => (
        <option key={offered} value={offered}>
          {offered.charAt(0).toUpperCase() + offered.slice(1)}
        </option>
      ))}
    </SelectField>
  );
}
