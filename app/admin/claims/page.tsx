import type { ReactNode } from "react";
import { requireOperator } from "@/app/_server/operator";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Row } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import { listDomainClaims } from "@/lib/operator/cross-tenant/oversee-claims";
import { decideClaimAction } from "../actions";
import { ListSection, OrganizationLink } from "../parts";

export default async function ClaimsPage({ searchParams }: PageProps): Promise<ReactNode> {
  const query = await searchParams;
  return (
    <ListSection
      title="Domain claims"
      description="Each claimant has proved the domain by DNS. A claim settles itself when its notice runs out."
      page={await orNotFound(listDomainClaims(await requireOperator(), query))}
      query={query}
      empty="No claim is open."
      row={({ id, domain, due_at, claimant, holder }) => (
        <Row
          key={id}
          title={domain}
          detail={
            <>
              Claimed by <OrganizationLink {...claimant} /> from {holder ? <OrganizationLink {...holder} /> : "nobody"}{" "}
              · due <Time value={due_at} />
            </>
          }
        >
          <ActionButton variant="ghost" action={decideClaimAction.bind(null, { id, outcome: "dismissed" })}>
            Dismiss
          </ActionButton>
          <ActionButton
            action={decideClaimAction.bind(null, { id, outcome: "granted" })}
            confirm={{
              title: `Grant ${domain} now?`,
              description: "The holder's site is renamed at once, and keeps its history.",
            }}
          >
            Grant now
          </ActionButton>
        </Row>
      )}
    />
  );
}
