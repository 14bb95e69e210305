import { Fingerprint, LifeBuoy, Smartphone } from "lucide-react";
import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { requireAccountHolder } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import { Row, Rows } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import { NewPasswordField } from "@/app/(auth)/parts";
import { StepForm } from "@/app/(auth)/step-form";
import { getSecurity, type SecurityView } from "@/lib/accounts/get-security";
import { configuredProviders, describeProviderRefusal, providerName } from "@/lib/accounts/providers";
import { listMyOrganizations } from "@/lib/organizations/list-my-organizations";
import { changePasswordAction, removePasskeyAction, renamePasskeyAction, unlinkProviderAction } from "../actions";
import { AddPasskeyButton, ReplaceCodesButton, TotpButton } from "./factor-dialogs";

export const metadata: Metadata = { title: "Security" };

function PasskeyRow({ id, name, created_at, last_used_at }: SecurityView["passkeys"][number]): ReactNode {
  const detail = (
    <>
      Added <Time value={created_at} dateOnly /> ·{" "}
      {last_used_at ? (
        <>
          last used <Time value={last_used_at} />
        </>
      ) : (
        "never used"
      )}
    </>
  );
  const confirm = { title: `Remove ${name}?`, description: "It will no longer sign you in." };
  return (
    <Row icon={<Fingerprint aria-hidden />} title={name} detail={detail}>
      <DialogButton label="Rename" variant="ghost" size="small" title="Rename passkey">
        <Form action={renamePasskeyAction}>
          <input type="hidden" name="id" value={id} />
          <TextField name="name" label="Name" defaultValue={name} />
          <SubmitButton>Save</SubmitButton>
        </Form>
      </DialogButton>
      <ActionButton action={removePasskeyAction.bind(null, { id })} confirm={confirm}>
        Remove
      </ActionButton>
    </Row>
  );
}

function Providers({ identities }: Pick<SecurityView, "identities">): ReactNode {
  const providers = new Set([
    ...configuredProviders().map(({ id }) => id),
    ...identities.map(({ provider }) => provider),
  ]);
  if (providers.size === 0) return null;
  return (
    <Section title="Linked providers" description="Sign in through an account that you have elsewhere." flush>
      <Rows>
        {[...providers].map((provider) => {
          const linked = identities.find((identity) => identity.provider === provider);
          return (
            <Row
              key={provider}
              title={<span className="first-letter:uppercase">{providerName(provider)}</span>}
              detail={linked ? (linked.email ?? "Linked") : "Not linked"}
            >
              {linked ? (
                <ActionButton action={unlinkProviderAction.bind(null, { provider })}>Unlink</ActionButton>
              ) : (
                <StepForm step="provider" values={{ provider }}>
                  <SubmitButton variant="secondary" size="small">
                    Link
                  </SubmitButton>
                </StepForm>
              )}
            </Row>
          );
        })}
      </Rows>
    </Section>
  );
}

export default async function SecurityPage({ searchParams }: PageProps): Promise<ReactNode> {
  const user = await requireAccountHolder();
  const { error, required_by } = await searchParams;
  const { has_password, has_totp, backup_codes_left, passkeys, identities } = await getSecurity(user, {});
  const waiting = required_by && (await listMyOrganizations(user, {})).find(({ slug }) => slug === required_by);
  return (
    <>
      {error && <Notice tone="danger">{describeProviderRefusal(error)}</Notice>}
      {required_by === "admin" && user.isOperator && (
        <Notice tone={user.hasSecondFactor ? "positive" : "warning"}>
          {user.hasSecondFactor ? (
            <Link href="/admin" prefetch={false} className="underline">
              Continue to the operator's console
            </Link>
          ) : (
            "The operator's console needs a second factor. Add an authenticator app or a passkey."
          )}
        </Notice>
      )}
      {waiting && (
        <Notice tone={user.hasSecondFactor ? "positive" : "warning"}>
          {user.hasSecondFactor ? (
            <Link href={`/${waiting.slug}`} className="font-medium underline">
              Continue to {waiting.name}
            </Link>
          ) : (
            `${waiting.name} requires two-factor authentication. Add an authenticator app or a passkey to go on.`
          )}
        </Notice>
      )}
      <Section
        title="Password"
        description={has_password ? "Changing it signs you out everywhere else." : "You have none yet."}
      >
        <Form action={changePasswordAction} successMessage="Your password has been saved." className="max-w-sm">
          {has_password && (
            <TextField
              name="current_password"
              label="Current password"
              type="password"
              autoComplete="current-password"
            />
          )}
          <NewPasswordField label="New password" />
          <SubmitButton className="justify-self-start">
            {has_password ? "Change password" : "Set password"}
          </SubmitButton>
        </Form>
      </Section>
      <Section
        title="Two-factor authentication"
        description="With an authenticator app or a passkey, every way of signing in asks for one of them. Adding the first signs you out everywhere else."
        actions={
          <Badge tone={user.hasSecondFactor ? "positive" : "neutral"}>{user.hasSecondFactor ? "On" : "Off"}</Badge>
        }
        flush
      >
        <Rows>
          <Row
            icon={<Smartphone aria-hidden />}
            title="Authenticator app"
            detail={has_totp ? "In use" : "Six-digit codes from an app on your phone"}
          >
            <TotpButton isEnabled={has_totp} />
          </Row>
          {user.hasSecondFactor && (
            <Row icon={<LifeBuoy aria-hidden />} title="Backup codes" detail={`${backup_codes_left} left`}>
              <ReplaceCodesButton />
            </Row>
          )}
        </Rows>
      </Section>
      <Section
        title="Passkeys"
        description="Sign in with your fingerprint, face or device PIN. A passkey counts as both factors."
        actions={<AddPasskeyButton />}
        flush
      >
        {passkeys.length > 0 && (
          <Rows>
            {passkeys.map((passkey) => (
              <PasskeyRow key={passkey.id} {...passkey} />
            ))}
          </Rows>
        )}
      </Section>
      <Providers identities={identities} />
    </>
  );
}
