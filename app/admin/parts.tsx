import Link from "next/link";
import type { ReactNode } from "react";
import { ActionButton } from "@/app/_ui/action-button";
import type { ActionResult } from "@/app/_ui/action-result";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Pager, type Query } from "@/app/_ui/query-links";
import { Rows } from "@/app/_ui/rows";
import type { OrganizationName } from "@/lib/operator/cross-tenant/find-organizations";
import type { Page } from "@/lib/platform/operations/paging";
import { suspendAction, updateOrganizationAction, updateUserAction } from "./actions";

interface ListSectionProps<Item> {
  title: string;
  description?: string;
  actions?: ReactNode;
  page: Page<Item>;
  query?: Query;
  empty: string;
  row(item: Item): ReactNode;
}

export function ListSection<Item>({ page, query = {}, empty, row, ...heading }: ListSectionProps<Item>): ReactNode {
  return (
    <div>
      <Section {...heading} flush>
        {page.data.length > 0 ? <Rows>{page.data.map(row)}</Rows> : <p className="p-5 text-muted">{empty}</p>}
      </Section>
      <Pager query={query} next={page.next_cursor} />
    </div>
  );
}

export function OrganizationLink({ id, name }: Pick<OrganizationName, "id" | "name">): ReactNode {
  return (
    <Link href={`/admin/organizations/${id}`} prefetch={false} className="underline underline-offset-2">
      {name}
    </Link>
  );
}

export function ReasonField({ shownTo }: { shownTo: string }): ReactNode {
  return <TextField name="reason" label="Reason" maxLength={500} hint={`It is shown and mailed to ${shownTo}.`} />;
}

interface Suspension {
  update(input: unknown): Promise<ActionResult>;
  effect: string;
  shownTo: string;
}

const SUSPENSIONS: Record<"organization" | "user", Suspension> = {
  organization: {
    update: updateOrganizationAction,
    effect: "Its links, keys and pages stop, its events are dropped, and its mail and jobs rest. Nothing is deleted.",
    shownTo: "its owners",
  },
  user: {
    update: updateUserAction,
    effect: "Their pages and keys stop. Their organizations go on, links included, unless you suspend those too.",
    shownTo: "them",
  },
};

interface SuspendButtonProps {
  kind: keyof typeof SUSPENSIONS;
  subject: { id: string; name: string; suspended: boolean };
}

export function SuspendButton({ kind, subject: { id, name, suspended } }: SuspendButtonProps): ReactNode {
  const { update, effect, shownTo } = SUSPENSIONS[kind];
  if (suspended)
    return <ActionButton action={update.bind(null, { id, suspended: false })}>Lift suspension</ActionButton>;
  return (
    <DialogButton label="Suspend" size="small" title={`Suspend ${name}`} description={effect}>
      <Form action={suspendAction.bind(null, kind, id)}>
        <ReasonField shownTo={shownTo} />
        <SubmitButton variant="danger">Suspend</SubmitButton>
      </Form>
    </DialogButton>
  );
}
