import type { ReactNode } from "react";
import { requireOperator } from "@/app/_server/operator";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound } from "@/app/_server/session";
import { Badge } from "@/app/_ui/badge";
import { Row } from "@/app/_ui/rows";
import { SearchBox } from "@/app/_ui/search-box";
import { type HostedUser, listUsers } from "@/lib/operator/cross-tenant/manage-users";
import { ListSection, OrganizationLink, SuspendButton } from "../parts";

function UserRow({ user }: { user: HostedUser }): ReactNode {
  const title = (
    <>
      {user.name}
      {user.operator && <Badge>Operator</Badge>}
      {user.suspended && <Badge tone="danger">Suspended</Badge>}
    </>
  );
  const detail = (
    <>
      {user.email}
      {user.organizations.map((organization) => (
        <span key={organization.id}>
          {" "}
          · {organization.role} of <OrganizationLink {...organization} />
        </span>
      ))}
      {user.reason && <p>Reason: {user.reason}</p>}
    </>
  );
  return (
    <Row title={title} detail={detail}>
      {!user.operator && <SuspendButton kind="user" subject={user} />}
    </Row>
  );
}

export default async function UsersPage({ searchParams }: PageProps): Promise<ReactNode> {
  const query = await searchParams;
  const page = await orNotFound(listUsers(await requireOperator(), query));
  return (
    <>
      <SearchBox label="Name or address" query={query} />
      <ListSection
        title="Users"
        page={page}
        query={query}
        empty="No user matches."
        row={(user) => <UserRow key={user.id} user={user} />}
      />
    </>
  );
}
