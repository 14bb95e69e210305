"use client";

import { type ReactNode, useState } from "react";
import type { ActionResult } from "@/app/_ui/action-result";
import { DialogButton } from "@/app/_ui/dialog";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";

interface DangerButtonProps {
  label: string;
  domain: string;
  action(): Promise<ActionResult>;
}

function Confirmation({ label, domain, action }: DangerButtonProps): ReactNode {
  const [typed, setTyped] = useState("");
  return (
    <Form action={() => action()}>
      <TextField
        name="confirmation"
        label={`Type ${domain} to confirm`}
        autoComplete="off"
        autoCapitalize="none"
        onChange={({ target }) => setTyped(target.value)}
      />
      <SubmitButton variant="danger" disabled={typed.trim() !== domain}>
        {label}
      </SubmitButton>
    </Form>
  );
}

/** For what destroys a site's history: it asks for the site's name first. */
export function DangerButton(props: DangerButtonProps): ReactNode {
  return (
    <DialogButton label={props.label} title={props.label} description="This cannot be undone." className="text-danger">
      <Confirmation {...props} />
    </DialogButton>
  );
}
