"use client";

import { type ReactNode, useState } from "react";
import { NO_PASSKEY } from "@/app/_ui/access-step";
import { ActionButton } from "@/app/_ui/action-button";
import type { ActionResult } from "@/app/_ui/action-result";
import { Button } from "@/app/_ui/button";
import { CodeBlock } from "@/app/_ui/code-block";
import { Dialog, DialogButton } from "@/app/_ui/dialog";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import type { FormValues } from "@/app/_ui/form-values";
import {
  addPasskeyAction,
  beginPasskeyAction,
  beginTotpAction,
  disableTotpAction,
  enableTotpAction,
  replaceBackupCodesAction,
} from "../actions";

interface Enrolled {
  backup_codes: string[];
}

/** The dialog that shows backup codes, and the function that opens it. */
function useBackupCodes(): [ReactNode, (enrolled: Enrolled) => void] {
  const [codes, setCodes] = useState<string[]>([]);
  const close = (): void => setCodes([]);
  const dialog = codes.length > 0 && (
    <Dialog
      title="Save your backup codes"
      description="Each works once in place of your second factor. They are not shown again."
      onClose={close}
    >
      <CodeBlock code={codes.join("\n")} />
      <Button variant="primary" className="mt-4 w-full" onClick={close}>
        I have saved them
      </Button>
    </Dialog>
  );
  return [dialog, ({ backup_codes }) => setCodes(backup_codes)];
}

export function TotpButton({ isEnabled }: { isEnabled: boolean }): ReactNode {
  const [setup, setSetup] = useState<{ secret: string; qr_code: string }>();
  const [codesDialog, showCodes] = useBackupCodes();
  function finish(enrolled: Enrolled): void {
    setSetup(undefined);
    showCodes(enrolled);
  }
  const confirm = { title: "Remove the authenticator app?", description: "Its codes stop working at once." };
  return (
    <>
      {isEnabled ? (
        <ActionButton action={() => disableTotpAction({})} confirm={confirm}>
          Remove
        </ActionButton>
      ) : (
        <Form action={beginTotpAction} onSuccess={setSetup}>
          <SubmitButton variant="secondary" size="small" className="justify-self-end">
            Set up
          </SubmitButton>
        </Form>
      )}
      {setup && (
        <Dialog
          title="Set up an authenticator app"
          description="Scan the code, or type the key into the app."
          onClose={() => setSetup(undefined)}
        >
          <Form action={enableTotpAction} onSuccess={finish}>
            <img src={setup.qr_code} alt="QR code of the key" className="mx-auto size-48 rounded-lg" />
            <CodeBlock code={setup.secret} />
            <TextField name="code" label="Code from the app" inputMode="numeric" autoComplete="one-time-code" />
            <SubmitButton>Turn on</SubmitButton>
          </Form>
        </Dialog>
      )}
      {codesDialog}
    </>
  );
}

async function createPasskey({ name }: FormValues): Promise<ActionResult<Enrolled>> {
  const options = await beginPasskeyAction({});
  if (options.error) return options;
  const { startRegistration } = await import("@simplewebauthn/browser");
  const credential = await startRegistration({ optionsJSON: options.data }).catch(() => null);
  return credential ? addPasskeyAction({ name, credential }) : NO_PASSKEY;
}

/** Shows the codes that an action returns, once the dialog that it ran in has closed. */
function showingCodes(
  action: (values: FormValues) => Promise<ActionResult<Enrolled>>,
  show: (enrolled: Enrolled) => void,
): typeof action {
  return async (values) => {
    const result = await action(values);
    if (result.data) show(result.data);
    return result;
  };
}

export function AddPasskeyButton(): ReactNode {
  const [codesDialog, showCodes] = useBackupCodes();
  return (
    <>
      <DialogButton label="Add passkey" size="small" title="Add a passkey">
        <Form action={showingCodes(createPasskey, showCodes)}>
          <TextField name="name" label="Name" placeholder="Work laptop" />
          <SubmitButton>Continue</SubmitButton>
        </Form>
      </DialogButton>
      {codesDialog}
    </>
  );
}

export function ReplaceCodesButton(): ReactNode {
  const [codesDialog, showCodes] = useBackupCodes();
  return (
    <>
      <DialogButton
        label="Make new codes"
        size="small"
        title="Make new backup codes?"
        description="The old ones stop working."
      >
        <Form action={showingCodes(replaceBackupCodesAction, showCodes)}>
          <SubmitButton>Make new codes</SubmitButton>
        </Form>
      </DialogButton>
      {codesDialog}
    </>
  );
}
