import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Section } from "@/app/_ui/card";
import { CopyButton } from "@/app/_ui/copy-button";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Row, Rows } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import { type ClaimView, listClaims } from "@/lib/claims/manage-claims";
import { createClaimAction, withdrawClaimAction } from "./actions";

export const metadata: Metadata = { title: "Domain claims" };

function ClaimRow({ slug, claim }: { slug: string; claim: ClaimView }): ReactNode {
  const { id, domain, direction, due_at, txt_record } = claim;
  const isOurs = direction === "outgoing";
  const detail = (
    <>
      It passes to {isOurs ? "you" : "another organization"} after <Time value={due_at} />,{" "}
      {isOurs ? "if you keep" : "unless you add"} a TXT record named <code>{txt_record.name}</code> with the value{" "}
      <code>{txt_record.value}</code>.
    </>
  );
  return (
    <Row title={domain} detail={detail}>
      {isOurs ? (
        <ActionButton action={withdrawClaimAction.bind(null, slug, { id })}>Withdraw</ActionButton>
      ) : (
        <CopyButton text={txt_record.value} />
      )}
    </Row>
  );
}

export default async function ClaimsPage({ params }: PageProps<"org">): Promise<ReactNode> {
  const { caller, organization } = await requireMember((await params).org);
  const { data } = await orNotFound(listClaims(caller, {}));
  return (
    <>
      {data.length > 0 && (
        <Section title="Open claims" flush>
          <Rows>
            {data.map((claim) => (
              <ClaimRow key={claim.id} slug={organization.slug} claim={claim} />
            ))}
          </Rows>
        </Section>
      )}
      <Section
        title="Claim a domain"
        description="If another organization has added your domain as a site, prove by DNS that it is yours. They get seven days' notice, and then the name passes to you. Their data stays theirs."
      >
        <Form action={createClaimAction.bind(null, organization.slug)} className="max-w-lg">
          <TextField name="domain" label="Domain" placeholder="example.com" autoCapitalize="none" />
          <SubmitButton className="justify-self-start">Claim domain</SubmitButton>
        </Form>
      </Section>
    </>
  );
}
