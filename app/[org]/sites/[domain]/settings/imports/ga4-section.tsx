import type { ReactNode } from "react";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { TextAreaField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import { importGa4Action } from "@/app/[org]/_transfers/actions";
import { offersGoogleConsent } from "@/lib/imports/ga4/google-consent";
import { connectGoogleAction } from "./actions";

const TITLE = "Import from Google Analytics 4";

function PropertyFields({ domain }: { domain: string }): ReactNode {
  return (
    <>
      <input type="hidden" name="domain" value={domain} />
      <TextField
        name="property_id"
        label="Property ID"
        inputMode="numeric"
        autoComplete="off"
        hint="The number under Admin, Property details. It does not start with G-."
      />
      <div className="grid grid-cols-2 gap-4">
        <TextField name="start_date" label="From" type="date" optional />
        <TextField name="end_date" label="To" type="date" optional />
      </div>
    </>
  );
}

export function Ga4Section({ slug, domain, failure }: { slug: string; domain: string; failure?: string }): ReactNode {
  const actions = (
    <>
      {offersGoogleConsent() && (
        <DialogButton label="Connect Google" title={TITLE} description="Google asks you to allow read-only access.">
          <Form action={connectGoogleAction.bind(null, slug)}>
            <PropertyFields domain={domain} />
            <SubmitButton>Continue to Google</SubmitButton>
          </Form>
        </DialogButton>
      )}
      <DialogButton
        label="Use a service account"
        title={TITLE}
        description="Enable the Google Analytics Data API in the account's Cloud project, and add its address to the property as a viewer."
      >
        <Form action={importGa4Action.bind(null, slug)}>
          <PropertyFields domain={domain} />
          <TextAreaField
            name="credentials"
            label="Key file"
            hint="Paste the whole JSON file."
            autoComplete="off"
            spellCheck={false}
            className="font-mono"
          />
          <SubmitButton>Start import</SubmitButton>
        </Form>
      </DialogButton>
    </>
  );
  return (
    <Section
      title="Google Analytics 4"
      description="Fetches a property's daily totals through the Data API. Your credentials are kept encrypted, and deleted when the import ends."
      actions={actions}
    >
      {failure && <Notice tone="danger">{failure}</Notice>}
    </Section>
  );
}
