import { KeyRound } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { allPages } from "@/app/_server/all-pages";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { EmptyState } from "@/app/_ui/empty-state";
import { Row, Rows } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import type { ApiKeyView } from "@/lib/organizations/api-keys/api-key-schema";
import { listApiKeys } from "@/lib/organizations/api-keys/list-api-keys";
import { listKeySites } from "@/lib/organizations/api-keys/list-key-sites";
import { ALL_SCOPES, callerCan } from "@/lib/platform/operations/caller";
import { PERMISSIONS } from "@/lib/platform/operations/permissions";
import { revokeApiKeyAction } from "../actions";
import { NewKeyForm } from "./new-key-form";

export const metadata: Metadata = { title: "API keys" };

function KeyRow({ slug, apiKey }: { slug: string; apiKey: ApiKeyView }): ReactNode {
  const { id, name, prefix, scopes, site, creator_email, expires_at, last_used_at } = apiKey;
  const isExpired = expires_at !== null && new Date(expires_at) <= new Date();
  const confirm = { title: `Revoke ${name}?`, description: "Whatever uses this key stops working at once." };
  const detail = (
    <>
      <p>
        {scopes.includes(ALL_SCOPES) ? "All scopes" : scopes.join(", ")}
        {site && ` · only ${site}`}
      </p>
      <p>
        By {creator_email} ·{" "}
        {last_used_at ? (
          <>
            last used <Time value={last_used_at} />
          </>
        ) : (
          "never used"
        )}
        {expires_at && !isExpired && (
          <>
            {" "}
            · expires <Time value={expires_at} dateOnly />
          </>
        )}
      </p>
    </>
  );
  return (
    <Row
      icon={<KeyRound aria-hidden />}
      title={
        <>
          {name} <code className="font-normal text-muted text-xs">{prefix}…</code>{" "}
          {isExpired && <Badge tone="warning">Expired</Badge>}
        </>
      }
      detail={detail}
    >
      <ActionButton action={revokeApiKeyAction.bind(null, slug, { id })} confirm={confirm}>
        Revoke
      </ActionButton>
    </Row>
  );
}

export default async function ApiKeysPage({ params }: PageProps<"org">): Promise<ReactNode> {
  const {
    caller,
    organization: { slug },
  } = await requireMember((await params).org);
  const keys = await orNotFound(allPages((page) => listApiKeys(caller, page)));
  const scopes = PERMISSIONS.filter((scope) => callerCan(caller, scope));
  return (
    <Section
      title="API keys"
      description="A key can do no more than its creator can at that moment, and ends when they leave."
      actions={
        <DialogButton label="New key" variant="primary" title="New API key">
          <NewKeyForm slug={slug} scopes={scopes} sites={await listKeySites(caller)} />
        </DialogButton>
      }
      flush
    >
      {keys.length === 0 && (
        <EmptyState
          icon={KeyRound}
          title="No API keys yet"
          description="Create one to use the API from your own code."
        />
      )}
      <Rows>
        {keys.map((apiKey) => (
          <KeyRow key={apiKey.id} slug={slug} apiKey={apiKey} />
        ))}
      </Rows>
    </Section>
  );
}
