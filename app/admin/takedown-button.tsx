import type { ReactNode } from "react";
import { DialogButton } from "@/app/_ui/dialog";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { createTakedownAction } from "./actions";
import { ReasonField } from "./parts";

const KINDS = {
  short_url: {
    label: "Take down link",
    field: "Short link",
    effect: "It answers 410 from now on, whatever its owner changes.",
  },
  host: {
    label: "Take down host",
    field: "Destination host",
    effect: "Every organization's links that can lead to it or its subdomains answer 410, and no new ones can be made.",
  },
};

export function TakedownButton({ kind, initial }: { kind: keyof typeof KINDS; initial?: string }): ReactNode {
  const { label, field, effect } = KINDS[kind];
  return (
    <DialogButton label={label} size="small" title={label} description={effect}>
      <Form action={createTakedownAction}>
        <TextField name={kind} label={field} defaultValue={initial} autoCapitalize="none" />
        <ReasonField shownTo="the owners concerned" />
        <SubmitButton variant="danger">Take down</SubmitButton>
      </Form>
    </DialogButton>
  );
}
