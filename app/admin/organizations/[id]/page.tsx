import Link from "next/link";
import type { ReactNode } from "react";
import { requireOperator } from "@/app/_server/operator";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound } from "@/app/_server/session";
import { Badge } from "@/app/_ui/badge";
import { ButtonLink } from "@/app/_ui/button";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import { Row, Rows } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import { MonthsSection, UsageSection } from "@/app/[org]/settings/usage/usage-sections";
import { getOrganization, type HostedOrganization } from "@/lib/operator/cross-tenant/find-organizations";
import { defaultLimits, LIMIT_LABELS, LIMIT_NAMES } from "@/lib/usage/limits";
import { setLimitsAction } from "../../actions";
import { SuspendButton } from "../../parts";

function LimitsButton({ id, own_limits }: Pick<HostedOrganization, "id" | "own_limits">): ReactNode {
  return (
    <DialogButton
      label="Set limits"
      size="small"
      title="Set limits"
      description='Enter a number, or "none" for no limit. An empty field takes the default.'
    >
      <Form action={setLimitsAction.bind(null, id)}>
        {LIMIT_NAMES.map((name) => (
          <TextField
            key={name}
            name={`limits.${name}`}
            label={LIMIT_LABELS[name]}
            optional
            defaultValue={own_limits[name] === null ? "none" : own_limits[name]}
            placeholder={`Default: ${defaultLimits()[name] ?? "none"}`}
          />
        ))}
        <SubmitButton>Save limits</SubmitButton>
      </Form>
    </DialogButton>
  );
}

export default async function OrganizationPage({ params }: PageProps<"id">): Promise<ReactNode> {
  const { id } = await params;
  const organization = await orNotFound(getOrganization(await requireOperator(), { id }));
  const { name, slug, created_at, deleted_at, reason, usage, own_limits, members, months } = organization;
  const actions = (
    <>
      {Object.entries({ sites: "Sites", links: "Links" }).map(([path, label]) => (
        <ButtonLink key={path} href={`/admin/${path}?organization_id=${id}`} prefetch={false} size="small">
          {label}
        </ButtonLink>
      ))}
      <SuspendButton kind="organization" subject={organization} />
    </>
  );
  const description = (
    <>
      {slug} · created <Time value={created_at} dateOnly /> {deleted_at && <Badge>Deleted</Badge>}
    </>
  );
  return (
    <>
      <Section title={name} description={description} actions={actions}>
        {reason && <Notice tone="warning">Suspended: {reason}</Notice>}
      </Section>
      <UsageSection usage={usage} actions={<LimitsButton id={id} own_limits={own_limits} />} />
      <Section title="Members" flush>
        <Rows>
          {members.map((member) => (
            <Row
              key={member.id}
              title={
                <Link
                  href={`/admin/users?search=${member.id}`}
                  prefetch={false}
                  className="underline underline-offset-2"
                >
                  {member.name}
                </Link>
              }
              detail={`${member.email} · ${member.role}`}
            >
              {member.suspended && <Badge tone="danger">Suspended</Badge>}
            </Row>
          ))}
        </Rows>
      </Section>
      <MonthsSection months={months} />
    </>
  );
}
