import type { ReactNode } from "react";
import { RadioField } from "@/app/_ui/radio-field";
import { type GuestRole, isAtLeast, type RoleOrGuest } from "@/lib/platform/operations/permissions";

const ROLE_OPTIONS = [
  { value: "viewer", label: "Viewer", hint: "Sees the stats of every site, links and bans, and changes nothing." },
  { value: "member", label: "Member", hint: "Also manages sites, links and their own API keys, and sees visitors." },
  {
    value: "admin",
    label: "Admin",
    hint: "Also manages people, integrations and bans, exports data and reads the audit log.",
  },
  { value: "owner", label: "Owner", hint: "Can do everything, including deleting the organization." },
] as const;

const GUEST_ROLE_OPTIONS = [
  { value: "viewer", label: "Viewer", hint: "Sees this site's dashboard, and changes nothing." },
  {
    value: "editor",
    label: "Editor",
    hint: "Also changes its goals, tracking and sharing. Cannot delete its data or invite others.",
  },
];

interface RoleFieldProps {
  ceiling: RoleOrGuest;
  initial: string;
  name?: string;
  label?: string;
}

export function RoleField({ ceiling, initial, name = "role", label = "Role" }: RoleFieldProps): ReactNode {
  return (
    <RadioField {...{ name, label, initial }} options={ROLE_OPTIONS.filter(({ value }) => isAtLeast(ceiling, value))} />
  );
}

export function GuestRoleField({ initial }: { initial: GuestRole }): ReactNode {
  return <RadioField name="role" label="Role" initial={initial} options={GUEST_ROLE_OPTIONS} />;
}
