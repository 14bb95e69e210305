import type { Metadata } from "next";
import type { ReactNode } from "react";
import { allPages } from "@/app/_server/all-pages";
import type { PageProps } from "@/app/_server/page-props";
import { requireMember } from "@/app/_server/session";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { CheckboxField, SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Row, Rows } from "@/app/_ui/rows";
import { LeaveButton } from "@/app/account/leave-button";
import { getClickRetention } from "@/lib/links/click-retention";
import type { Entered } from "@/lib/organizations/enter-organization";
import { getOrganization } from "@/lib/organizations/get-organization";
import { listMembers } from "@/lib/organizations/members/list-members";
import { callerCan } from "@/lib/platform/operations/caller";
import {
  changeSlugAction,
  deleteOrganizationAction,
  renameOrganizationAction,
  requireTwoFactorAction,
  setAuditRetentionAction,
  setClickRetentionAction,
  transferOwnershipAction,
} from "./actions";

export const metadata: Metadata = { title: "Settings" };

const SAVE = (
  <SubmitButton variant="secondary" className="justify-self-start">
    Save
  </SubmitButton>
);

async function ClickRetention({ caller, organization: { slug } }: Entered): Promise<ReactNode> {
  const { days } = await getClickRetention(caller, {});
  return (
    <Section
      title="Click retention"
      description="Older clicks on short links are deleted. Links, leads and sales stay."
    >
      <Form action={setClickRetentionAction.bind(null, slug)} successMessage="Saved." className="max-w-sm">
        <TextField
          name="days"
          label="Keep clicks for (days)"
          type="number"
          min={1}
          placeholder="For ever"
          defaultValue={days ?? undefined}
          optional
        />
        {SAVE}
      </Form>
    </Section>
  );
}

async function OwnerRules({ caller, organization: { slug } }: Entered): Promise<ReactNode> {
  const { requires_two_factor, audit_retention_days, archives_audit } = await getOrganization(caller, {});
  return (
    <>
      <Section title="Two-factor authentication">
        <Form action={requireTwoFactorAction.bind(null, slug)} successMessage="Saved." className="max-w-lg">
          <CheckboxField
            name="required"
            label="Require it of all members"
            hint="Members who have none are kept out until they set it up, and so are their API keys."
            defaultChecked={requires_two_factor}
          />
          {SAVE}
        </Form>
      </Section>
      <Section
        title="Audit log retention"
        description="Older entries are pruned each night. What remains can still be verified."
      >
        <Form action={setAuditRetentionAction.bind(null, slug)} successMessage="Saved." className="max-w-sm">
          <TextField
            name="days"
            label="Days to keep"
            type="number"
            min={7}
            max={3650}
            placeholder="For ever"
            defaultValue={audit_retention_days ?? undefined}
            optional
          />
          <CheckboxField
            name="archive"
            label="Archive before pruning"
            hint="Each batch can be downloaded from its entry in the log."
            defaultChecked={archives_audit}
          />
          {SAVE}
        </Form>
      </Section>
    </>
  );
}

async function OwnerActs({ caller, organization: { slug, name } }: Entered): Promise<ReactNode> {
  const others = (await allPages((page) => listMembers(caller, page))).filter(({ id }) => id !== caller.userId);
  const redirects = `Links to /${slug} redirect for 7 days.`;
  const deletion =
    "Tracking, links and API keys stop at once. An owner can restore it for 14 days, after which all its data is purged.";
  return (
    <>
      <Row title="Change slug" detail={redirects}>
        <DialogButton label="Change slug" size="small" title="Change the slug" description={redirects}>
          <Form action={changeSlugAction.bind(null, slug)}>
            <TextField name="slug" label="New slug" autoCapitalize="none" autoComplete="off" />
            <TextField name="confirmation" label={`Type ${slug} to confirm`} autoCapitalize="none" autoComplete="off" />
            <SubmitButton>Change slug</SubmitButton>
          </Form>
        </DialogButton>
      </Row>
      {others.length > 0 && (
        <Row title="Transfer ownership" detail="Another member becomes an owner, and you become an admin.">
          <DialogButton
            label="Transfer"
            size="small"
            title="Transfer ownership"
            description="Only an owner can undo this."
          >
            <Form action={transferOwnershipAction.bind(null, slug)}>
              <SelectField name="id" label="New owner">
                {others.map(({ id, name, email }) => (
                  <option key={id} value={id}>{`${name} (${email})`}</option>
                ))}
              </SelectField>
              <SubmitButton variant="danger">Transfer ownership</SubmitButton>
            </Form>
          </DialogButton>
        </Row>
      )}
      <Row title="Delete organization" detail={deletion}>
        <DialogButton label="Delete" variant="danger" size="small" title={`Delete ${name}?`} description={deletion}>
          <Form action={deleteOrganizationAction.bind(null, slug)}>
            <TextField name="confirmation" label={`Type ${name} to confirm`} autoComplete="off" />
            <SubmitButton variant="danger">Delete organization</SubmitButton>
          </Form>
        </DialogButton>
      </Row>
    </>
  );
}

export default async function GeneralSettingsPage({ params }: PageProps<"org">): Promise<ReactNode> {
  const entered = await requireMember((await params).org);
  const { id, name, slug } = entered.organization;
  const [mayRename, isOwner] = [
    callerCan(entered.caller, "organization:write"),
    callerCan(entered.caller, "organization:own"),
  ];
  return (
    <>
      <Section title="General">
        <Form action={renameOrganizationAction.bind(null, slug)} successMessage="Saved." className="max-w-sm">
          <TextField
            name="name"
            label="Organization name"
            defaultValue={name}
            disabled={!mayRename}
            hint={`Its pages are under /${slug}.`}
          />
          {mayRename && SAVE}
        </Form>
      </Section>
      {callerCan(entered.caller, "sites:delete") && <ClickRetention {...entered} />}
      {isOwner && <OwnerRules {...entered} />}
      <Section title="Danger zone" flush>
        <Rows>
          <Row title="Leave organization" detail="You lose access at once.">
            <LeaveButton id={id} name={name} />
          </Row>
          {isOwner && <OwnerActs {...entered} />}
        </Rows>
      </Section>
    </>
  );
}
