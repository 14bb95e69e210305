"use client";

import { type ReactNode, useEffect, useState } from "react";
import type { SudoMethod } from "@/lib/accounts/sudo";
import { takeStep } from "./access-step";
import { Dialog } from "./dialog";
import { TextField } from "./fields";
import { Notice } from "./notice";
import { PlainForm, SubmitButton } from "./plain-form";
import { SecondFactorForm } from "./second-factor-form";

function Proof({ method, onConfirmed }: { method: SudoMethod; onConfirmed(): void }): ReactNode {
  const [isMailed, setMailed] = useState(false);
  if (method.kind === "second_factor") return <SecondFactorForm step="sudo" {...method} onSuccess={onConfirmed} />;
  if (method.kind === "mail" && !isMailed) {
    return (
      <PlainForm key="mail" action={() => takeStep("sudo-code")} onSuccess={() => setMailed(true)}>
        <p className="text-muted">
          Your account has no password, so we will mail you a code. Signing in afresh works too.
        </p>
        <SubmitButton>Mail me a code</SubmitButton>
      </PlainForm>
    );
  }
  return (
    <PlainForm action={(values) => takeStep("sudo", values)} onSuccess={onConfirmed} mayBeLeft>
      {isMailed ? (
        <TextField name="code" label="Code" inputMode="numeric" autoComplete="one-time-code" autoFocus />
      ) : (
        <TextField name="password" label="Password" type="password" autoComplete="current-password" autoFocus />
      )}
      <SubmitButton>Confirm</SubmitButton>
    </PlainForm>
  );
}

export function SudoDialog({ onConfirmed, onClose }: { onConfirmed(): void; onClose(): void }): ReactNode {
  const [method, setMethod] = useState<SudoMethod | null>();
  useEffect(() => {
    takeStep<SudoMethod>("sudo-method").then(
      ({ data }) => setMethod(data ?? null),
      () => setMethod(null),
    );
  }, []);
  return (
    <Dialog
      title="Confirm that it is you"
      description="You will not be asked again for five minutes."
      onClose={onClose}
    >
      {method && <Proof method={method} onConfirmed={onConfirmed} />}
      {method === null && <Notice tone="danger">Your session could not be checked. Reload the page.</Notice>}
    </Dialog>
  );
}
