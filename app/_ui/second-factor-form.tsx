"use client";

import { Fingerprint } from "lucide-react";
import type { ReactNode } from "react";
import { takeStep, takeStepWithPasskey } from "./access-step";
import { TextField } from "./fields";
import { PlainForm, SubmitButton } from "./plain-form";

interface SecondFactorFormProps {
  step: "second-factor" | "sudo";
  totp: boolean;
  passkey: boolean;
  next?: string;
  onSuccess?(): void;
}

export function SecondFactorForm({ step, totp, passkey, next, onSuccess }: SecondFactorFormProps): ReactNode {
  return (
    <div className="grid gap-5">
      {passkey && (
        <PlainForm action={() => takeStepWithPasskey(step, { next })} onSuccess={onSuccess}>
          <SubmitButton>
            <Fingerprint aria-hidden /> Use a passkey
          </SubmitButton>
        </PlainForm>
      )}
      <PlainForm action={(values) => takeStep(step, { ...values, next })} onSuccess={onSuccess} mayBeLeft>
        <TextField
          name="code"
          label={totp ? "Code" : "Backup code"}
          hint={totp && "From your authenticator app, or one of your backup codes."}
          autoComplete="one-time-code"
          autoCapitalize="none"
          autoFocus={!passkey}
        />
        <SubmitButton variant={passkey ? "secondary" : "primary"}>Verify</SubmitButton>
      </PlainForm>
    </div>
  );
}
