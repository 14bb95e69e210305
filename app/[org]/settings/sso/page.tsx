import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember, requireUser } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { CodeBlock } from "@/app/_ui/code-block";
import { CopyButton } from "@/app/_ui/copy-button";
import { DialogButton } from "@/app/_ui/dialog";
import { CheckboxField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Row, Rows } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import { StepForm } from "@/app/(auth)/step-form";
import { getSso, type SsoView } from "@/lib/sso/manage-connection";
import {
  addSsoDomainAction,
  removeSsoAction,
  removeSsoDomainAction,
  requireSsoAction,
  verifySsoDomainAction,
} from "./actions";
import { IssuerForm } from "./issuer-form";

export const metadata: Metadata = { title: "Single sign-on" };

const REMOVE_PROVIDER = {
  title: "Remove the provider?",
  description: "The sessions that it started end. Members stay, and can sign in with a link by mail.",
};

function DomainRow({ slug, id, domain, proven, record }: SsoView["domains"][number] & { slug: string }): ReactNode {
  const confirm = {
    title: `Remove ${domain}?`,
    description: "Its addresses can no longer sign in through your provider.",
  };
  return (
    <Row
      title={
        <>
          {domain} <Badge tone={proven ? "positive" : "warning"}>{proven ? "Proved" : "Not proved"}</Badge>
        </>
      }
      detail={
        !proven && (
          <>
            Add a TXT record named <code>{record.name}</code> with the value <code>{record.value}</code>
          </>
        )
      }
    >
      {!proven && <CopyButton text={record.value} label="Copy value" />}
      {!proven && <ActionButton action={verifySsoDomainAction.bind(null, slug, { id })}>Check</ActionButton>}
      <ActionButton action={removeSsoDomainAction.bind(null, slug, { id })} confirm={confirm} variant="ghost">
        Remove
      </ActionButton>
    </Row>
  );
}

export default async function SsoSettingsPage({ params }: PageProps<"org">): Promise<ReactNode> {
  const { caller, organization } = await requireMember((await params).org);
  const { slug } = organization;
  const { callback_url, connection, last_sign_in_at, required, domains } = await orNotFound(getSso(caller, {}));
  const { email } = await requireUser();
  const isReady = connection !== null && domains.some(({ proven }) => proven);
  return (
    <>
      <Section
        title="1. Prove your mail domains"
        description="Your provider can vouch only for addresses in these domains."
        actions={
          <DialogButton label="Add domain" title="Add a mail domain">
            <Form action={addSsoDomainAction.bind(null, slug)}>
              <TextField name="domain" label="Domain" placeholder="example.com" autoCapitalize="none" />
              <SubmitButton>Add domain</SubmitButton>
            </Form>
          </DialogButton>
        }
        flush
      >
        {domains.length > 0 && (
          <Rows>
            {domains.map((domain) => (
              <DomainRow key={domain.id} slug={slug} {...domain} />
            ))}
          </Rows>
        )}
      </Section>
      <Section
        title="2. Connect your provider"
        description="Register an OpenID Connect web application there, with this redirect URL."
        actions={
          connection && (
            <ActionButton action={removeSsoAction.bind(null, slug, {})} confirm={REMOVE_PROVIDER}>
              Remove provider
            </ActionButton>
          )
        }
      >
        <CodeBlock code={callback_url} />
        <IssuerForm slug={slug} connection={connection} />
      </Section>
      <Section
        title="3. Try it"
        description={
          last_sign_in_at ? (
            <>
              It was last used on <Time value={last_sign_in_at} />.
            </>
          ) : (
            `Nobody has signed in with it yet. Trying it connects your account, ${email}, to the provider.`
          )
        }
        actions={
          <StepForm step="sso" values={{ email, organization: slug, next: `/${slug}/settings/sso` }}>
            <SubmitButton variant="secondary" disabled={!isReady}>
              Try signing in
            </SubmitButton>
          </StepForm>
        }
      />
      <Section title="4. Require it, if you like">
        <Form action={requireSsoAction.bind(null, slug)} successMessage="Saved." className="max-w-lg">
          <CheckboxField
            key={String(required)}
            name="required"
            label="Admit members only through the provider"
            hint="Members whose address is in another domain are then kept out. Owners keep their other ways in, so a broken provider cannot lock you out. Guests and API keys are not affected."
            defaultChecked={required}
          />
          <SubmitButton variant="secondary" className="justify-self-start">
            Save
          </SubmitButton>
        </Form>
      </Section>
    </>
  );
}
