import type { ReactNode } from "react";
import { Avatar } from "@/app/_ui/avatar";
import { ButtonLink } from "@/app/_ui/button";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Row, Rows } from "@/app/_ui/rows";
import { listAllGuests } from "@/lib/guests/list-guests";
import type { Entered } from "@/lib/organizations/enter-organization";
import { callerCan } from "@/lib/platform/operations/caller";
import { HistoryLink } from "../../audit/history-link";
import { sitePath } from "../../sites/site-path";
import { changeRoleAction } from "../actions";
import { RoleField } from "./role-field";

export async function GuestSection({ caller, organization: { slug } }: Entered): Promise<ReactNode> {
  const guests = await listAllGuests(caller, {});
  if (guests.length === 0) return null;
  return (
    <Section title="Guests" description="Each sees only the site that they were invited to." flush>
      <Rows>
        {guests.map(({ user_id, name, email, role, site }) => (
          <Row
            key={`${user_id} ${site}`}
            icon={<Avatar name={name} className="size-9 rounded-full" />}
            title={name}
            detail={`${email} · ${role} of ${site}`}
          >
            <HistoryLink caller={caller} slug={slug} id={user_id} variant="ghost" size="small" />
            {callerCan(caller, "members:write") && (
              <>
                <DialogButton
                  label="Make member"
                  variant="ghost"
                  size="small"
                  title={`Make ${name} a member`}
                  description="Members see every site."
                >
                  <Form action={changeRoleAction.bind(null, slug)}>
                    <input type="hidden" name="id" value={user_id} />
                    <RoleField ceiling={caller.role} initial="viewer" />
                    <SubmitButton>Make member</SubmitButton>
                  </Form>
                </DialogButton>
                <ButtonLink href={`${sitePath(slug, site)}/settings/guests`} prefetch={false} size="small">
                  Manage
                </ButtonLink>
              </>
            )}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
