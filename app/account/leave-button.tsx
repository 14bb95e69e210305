import type { ReactNode } from "react";
import { ActionButton } from "../_ui/action-button";
import { leaveOrganizationAction } from "./actions";

export function LeaveButton({ id, name }: { id: string; name: string }): ReactNode {
  const confirm = {
    title: `Leave ${name}?`,
    description: "Your API keys there stop working. Coming back takes a new invitation.",
  };
  return (
    <ActionButton action={leaveOrganizationAction.bind(null, { id })} confirm={confirm}>
      Leave
    </ActionButton>
  );
}
