import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { Section } from "@/app/_ui/card";
import { CodeBlock } from "@/app/_ui/code-block";
import { CopyButton } from "@/app/_ui/copy-button";
import { SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { settings } from "@/lib/platform/config/settings";
import { callerCan } from "@/lib/platform/operations/caller";
import { getSiteIdentity } from "@/lib/visitors/site-identity";
import { requireSite } from "../../require-site";
import { setIdentityAction } from "./actions";

export const metadata: Metadata = { title: "Identity" };

const CALLS = `gatehouse.consent(true, { ads: true }); // from your consent banner
gatehouse.identify(token);              // after sign-in
gatehouse.reset();                      // after sign-out`;

export default async function IdentityPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, organization, site } = await requireSite(params);
  if (caller.role === "guest" || !callerCan(caller, "sites:write"))
    return <Section title="Identity" description="Your role does not allow seeing this." />;
  const { mode, linked_domains, signing_secret } = await getSiteIdentity(caller, { domain: site.domain });
  return (
    <>
      <Section
        title="Identity"
        description="Recognise returning visitors with a first-party cookie, to trace each sale to the visits and clicks that led to it."
      >
        <Form
          action={setIdentityAction.bind(null, organization.slug, site.domain)}
          successMessage="Saved."
          className="max-w-md"
        >
          <SelectField name="mode" label="Cookie" defaultValue={mode}>
            <option value="off">Never: stay cookieless</option>
            <option value="after_consent">After the visitor consents</option>
            <option value="always">Unless the visitor refuses</option>
          </SelectField>
          <TextField
            name="linked_domains"
            label="Linked domains"
            optional
            defaultValue={linked_domains.join(", ")}
            hint="Links to these carry the visitor along."
          />
          <SubmitButton className="justify-self-start">Save</SubmitButton>
        </Form>
      </Section>
      {signing_secret && (
        <>
          <Section title="Add the identity script" description="Put it just before the tracker's snippet.">
            <CodeBlock
              code={`<script defer src="${settings().BASE_URL}/js/identity/${site.domain}.js"></script>`}
              copyLabel="Copy script"
            />
          </Section>
          <Section
            title="Say who they are"
            description="Your server makes the token with this site's signing secret, so that nobody can claim to be someone else."
            actions={<CopyButton text={signing_secret} label="Copy signing secret" />}
          >
            <CodeBlock code={CALLS} />
          </Section>
        </>
      )}
    </>
  );
}
