import { KeyRound } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { allPages } from "@/app/_server/all-pages";
import { curlExample } from "@/app/_server/examples";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { EmptyState } from "@/app/_ui/empty-state";
import { CheckboxField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Row, Rows } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import type { ApiKeyView } from "@/lib/organizations/api-keys/api-key-schema";
import { listApiKeys } from "@/lib/organizations/api-keys/list-api-keys";
import { listKeyMakers } from "@/lib/organizations/api-keys/list-key-makers";
import { listKeySites } from "@/lib/organizations/api-keys/list-key-sites";
import { ALL_SCOPES, type Caller, callerCan } from "@/lib/platform/operations/caller";
import { PERMISSIONS } from "@/lib/platform/operations/permissions";
import { HistoryLink } from "../../audit/history-link";
import { revokeApiKeyAction } from "../actions";
import { NewKeyForm } from "./new-key-form";

export const metadata: Metadata = { title: "API keys" };

function RevokeButton({ slug, apiKey: { id, name }, made }: Pick<KeyRowProps, "slug" | "apiKey" | "made">): ReactNode {
  return (
    <DialogButton
      label="Revoke"
      size="small"
      title={`Revoke ${name}?`}
      description="Whatever uses this key stops working at once."
    >
      <Form action={revokeApiKeyAction.bind(null, slug)}>
        <input type="hidden" name="id" value={id} />
        {made.length > 0 && (
          <CheckboxField
            name="cascade"
            label={`Also revoke the ${made.length === 1 ? "key" : `${made.length} keys`} made with it`}
            hint={made
              .slice(0, 10)
              .map((key) => key.name)
              .join(", ")}
            defaultChecked
          />
        )}
        <SubmitButton variant="danger">Revoke</SubmitButton>
      </Form>
    </DialogButton>
  );
}

interface KeyRowProps {
  caller: Caller;
  slug: string;
  apiKey: ApiKeyView;
  makerName?: string;
  /** The keys that this one made, and theirs. */
  made: ApiKeyView[];
}

function KeyRow({ caller, slug, apiKey, makerName, made }: KeyRowProps): ReactNode {
  const { id, name, prefix, scopes, site, creator_email, expires_at, last_used_at } = apiKey;
  const isExpired = expires_at !== null && new Date(expires_at) <= new Date();
  const detail = (
    <>
      <p>
        {scopes.includes(ALL_SCOPES) ? "All scopes" : scopes.join(", ")}
        {site && ` · only ${site}`}
      </p>
      <p>
        By {creator_email}
        {makerName && `, with the key ${makerName}`} ·{" "}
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
      <HistoryLink caller={caller} slug={slug} id={id} variant="ghost" size="small" />
      <RevokeButton {...{ slug, apiKey, made }} />
    </Row>
  );
}

export default async function ApiKeysPage({ params }: PageProps<"org">): Promise<ReactNode> {
  const {
    caller,
    organization: { slug },
  } = await requireMember((await params).org);
  const keys = await orNotFound(allPages((page) => listApiKeys(caller, page)));
  const makers = await listKeyMakers(caller);
  const madeWith = (id: string): ApiKeyView[] =>
    keys.filter((key) => makers.get(key.id)?.some((maker) => maker.id === id));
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
          topic="accounts#api-keys"
          example={{ caption: "Put it in $KEY, and this lists your sites.", code: curlExample("/api/v1/sites") }}
        />
      )}
      <Rows>
        {keys.map((apiKey) => (
          <KeyRow
            key={apiKey.id}
            {...{ caller, slug, apiKey }}
            makerName={makers.get(apiKey.id)?.[0]?.name}
            made={madeWith(apiKey.id)}
          />
        ))}
      </Rows>
    </Section>
  );
}
