import type { ReactNode } from "react";
import { requireOperator } from "@/app/_server/operator";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { withoutScheme } from "@/app/_ui/format";
import { Row } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import { listTakedowns } from "@/lib/operator/cross-tenant/manage-takedowns";
import { settings } from "@/lib/platform/config/settings";
import { liftTakedownAction } from "../actions";
import { ListSection, OrganizationLink } from "../parts";
import { TakedownButton } from "../takedown-button";

export default async function TakedownsPage({ searchParams }: PageProps): Promise<ReactNode> {
  const query = await searchParams;
  const page = await orNotFound(listTakedowns(await requireOperator(), query));
  const blocked = settings().LINK_BLOCKED_HOSTS.join(", ");
  return (
    <ListSection
      title="Takedowns"
      description={blocked && `LINK_BLOCKED_HOSTS also blocks ${blocked}.`}
      actions={
        <>
          <TakedownButton kind="short_url" />
          <TakedownButton kind="host" />
        </>
      }
      page={page}
      query={query}
      empty="Nothing has been taken down."
      row={({ id, short_url, host, organization_id, reason, created_at }) => (
        <Row
          key={id}
          title={short_url ? withoutScheme(short_url) : `All links to ${host}`}
          detail={
            <>
              <Time value={created_at} /> · {reason}
              {organization_id && " · "}
              {organization_id && <OrganizationLink id={organization_id} name="Its organization" />}
            </>
          }
        >
          <ActionButton
            action={liftTakedownAction.bind(null, { id })}
            confirm={{ title: "Lift this takedown?", description: "What it covers redirects again at once." }}
          >
            Lift
          </ActionButton>
        </Row>
      )}
    />
  );
}
