import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { CopyButton } from "@/app/_ui/copy-button";
import { DialogButton } from "@/app/_ui/dialog";
import { Disclosure } from "@/app/_ui/disclosure";
import { SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Row, Rows } from "@/app/_ui/rows";
import { getDashboard } from "@/lib/dashboard/get-dashboard";
import { callerCan } from "@/lib/platform/operations/caller";
import { getSharing } from "@/lib/sites/shared-links/manage-sharing";
import { requireSite } from "../../require-site";
import { createSharedLinkAction, revokeSharedLinkAction, setPublicAction } from "./actions";
import { EmbedCode } from "./embed-code";

export const metadata: Metadata = { title: "Sharing" };

const EXPOSED = "Its readers see all of this site's figures, properties and revenue included, and nothing else.";

function EmbedButton({ url }: { url: string }): ReactNode {
  return (
    <DialogButton label="Embed" title="Embed the dashboard" description="Paste this into any page." size="small">
      <EmbedCode url={url} />
    </DialogButton>
  );
}

export default async function SharingPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const {
    caller,
    organization: { slug },
    site: { domain },
  } = await requireSite(params);
  if (!callerCan(caller, "sites:write"))
    return <Section title="Sharing" description="Your role does not allow sharing this dashboard." />;
  const { public: isPublic, public_url, links } = await getSharing(caller, { domain });
  const segments = (await getDashboard(caller, { domain })).segments.filter(({ type }) => type === "site");
  const addButton = (
    <DialogButton
      label="New link"
      title="New shared link"
      description={segments.length > 0 ? `${EXPOSED} A segment narrows that.` : EXPOSED}
      variant="primary"
      size="small"
    >
      <Form action={createSharedLinkAction.bind(null, slug)}>
        <input type="hidden" name="domain" value={domain} />
        <TextField name="name" label="Name" hint="Only your team sees it." />
        <TextField
          name="password"
          label="Password"
          type="password"
          autoComplete="new-password"
          hint="A link with a password cannot be embedded."
          optional
        />
        {segments.length > 0 && (
          <SelectField
            name="segment_id"
            label="Limit to a segment"
            hint="Readers cannot take its filters off."
            optional
          >
            <option value="">The whole site</option>
            {segments.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </SelectField>
        )}
        <Disclosure title="Keep a link from Plausible">
          <div className="col-span-full">
            <TextField
              name="auth"
              label="Old link"
              hint="Wherever it is used, only its host then needs changing."
              autoCapitalize="none"
              optional
            />
          </div>
        </Disclosure>
        <SubmitButton>Create link</SubmitButton>
      </Form>
    </DialogButton>
  );
  const switchButton = (
    <ActionButton
      action={setPublicAction.bind(null, slug, { domain, public: !isPublic })}
      confirm={isPublic ? undefined : { title: `Make ${domain} public?`, description: EXPOSED }}
    >
      {isPublic ? "Make private" : "Make public"}
    </ActionButton>
  );
  return (
    <>
      <Section
        title="Shared links"
        description="Anybody with a link sees this site's dashboard without signing in."
        actions={addButton}
        flush
      >
        {links.length > 0 && (
          <Rows>
            {links.map(({ id, name, url, has_password, segment_id }) => (
              <Row
                key={id}
                title={
                  <>
                    {name} {has_password && <Badge>Password</Badge>}
                    {segment_id !== null && (
                      <Badge>Only {segments.find((segment) => segment.id === segment_id)?.name}</Badge>
                    )}
                  </>
                }
                detail={url}
              >
                <CopyButton text={url} />
                {!has_password && <EmbedButton url={url} />}
                <ActionButton
                  variant="ghost"
                  action={revokeSharedLinkAction.bind(null, slug, { domain, id })}
                  confirm={{
                    title: `Revoke ${name}?`,
                    description: "It stops working at once, wherever it is embedded too.",
                  }}
                >
                  Revoke
                </ActionButton>
              </Row>
            ))}
          </Rows>
        )}
      </Section>
      <Section
        title="Public dashboard"
        description={
          isPublic ? "Everybody can see this dashboard." : "Only members and holders of a link can see this dashboard."
        }
        actions={switchButton}
        flush
      >
        {isPublic && (
          <Rows>
            <Row title="Public address" detail={public_url}>
              <CopyButton text={public_url} />
              <EmbedButton url={public_url} />
            </Row>
          </Rows>
        )}
      </Section>
    </>
  );
}
