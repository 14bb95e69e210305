"use client";

import type { ReactNode } from "react";
import { Disclosure } from "@/app/_ui/disclosure";
import { CheckboxField, SelectField, TextAreaField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import type { FormValues } from "@/app/_ui/form-values";
import type { LinkView } from "@/lib/links/link-schema";
import { createLinkAction, updateLinkAction } from "./actions";
import { toLinkInput, toLocalInput } from "./link-form-values";

const UTM_FIELDS = [
  ["utm_source", "Source", "newsletter"],
  ["utm_medium", "Medium", "email"],
  ["utm_campaign", "Campaign", "spring-sale"],
  ["utm_term", "Term", ""],
  ["utm_content", "Content", ""],
] as const;

interface LinkFormProps {
  slug: string;
  /** The instance's own host first. */
  domains: string[];
  link?: LinkView;
}

export function LinkForm({ slug, domains, link }: LinkFormProps): ReactNode {
  const save = (values: FormValues): ReturnType<typeof createLinkAction> =>
    link
      ? updateLinkAction(slug, { ...toLinkInput(values), id: link.id })
      : createLinkAction(slug, toLinkInput(values));
  const countryLines = Object.entries(link?.geo_targeting ?? {}).map((pair) => pair.join(" "));
  return (
    <Form action={save}>
      <TextField name="url" label="Destination" placeholder="https://example.com/pricing" defaultValue={link?.url} />
      <div className="grid gap-4 sm:grid-cols-2">
        <SelectField name="domain" label="Domain" defaultValue={link?.domain}>
          {domains.map((domain) => (
            <option key={domain}>{domain}</option>
          ))}
        </SelectField>
        <TextField name="key" label="Key" optional placeholder="Generated" defaultValue={link?.key} />
        <TextField name="title" label="Title" optional defaultValue={link?.title ?? ""} />
        <TextField
          name="tags"
          label="Tags"
          optional
          placeholder="launch, social"
          defaultValue={link?.tags.join(", ")}
        />
      </div>
      <CheckboxField
        name="track_conversions"
        label="Track conversions"
        hint="Adds gh_id to the destination, so that leads and sales can be traced to the click."
        defaultChecked={link?.track_conversions}
      />
      <Disclosure title="UTM parameters" open={UTM_FIELDS.some(([name]) => link?.[name])}>
        {UTM_FIELDS.map(([name, label, placeholder]) => (
          <TextField
            key={name}
            name={name}
            label={label}
            optional
            placeholder={placeholder}
            defaultValue={link?.[name] ?? ""}
          />
        ))}
      </Disclosure>
      <Disclosure title="Targeting" open={Boolean(link?.targets.length)}>
        <TextField name="ios_url" label="iOS destination" optional defaultValue={link?.ios_url ?? ""} />
        <TextField name="android_url" label="Android destination" optional defaultValue={link?.android_url ?? ""} />
        <div className="sm:col-span-2">
          <TextAreaField
            name="geo_targeting"
            label="Countries"
            optional
            placeholder="DE https://example.com/de"
            hint="A country code and a destination on each line. Devices come first."
            defaultValue={countryLines.join("\n")}
          />
        </div>
      </Disclosure>
      <Disclosure title="Expiry and password" open={Boolean(link?.expires_at || link?.has_password)}>
        <TextField
          name="expires_at"
          label="Expires"
          type="datetime-local"
          optional
          defaultValue={link?.expires_at ? toLocalInput(link.expires_at) : ""}
        />
        <TextField name="expired_url" label="Then go to" optional defaultValue={link?.expired_url ?? ""} />
        <TextField
          name="password"
          label={link?.has_password ? "New password" : "Password"}
          type="password"
          autoComplete="new-password"
          optional
        />
        {link?.has_password && <CheckboxField name="remove_password" label="Remove the password" />}
      </Disclosure>
      <Disclosure title="More">
        <SelectField name="link_type" label="Type" defaultValue={link?.link_type}>
          <option value="short">Short</option>
          <option value="referral">Referral</option>
          <option value="campaign">Campaign</option>
        </SelectField>
        <SelectField name="forward_query" label="The short URL's query" defaultValue={link?.forward_query}>
          <option value="append">Is added to the destination's</option>
          <option value="override">Replaces the destination's values</option>
          <option value="off">Is dropped</option>
        </SelectField>
        <TextField name="external_id" label="External id" optional defaultValue={link?.external_id ?? ""} />
      </Disclosure>
      <SubmitButton className="justify-self-end">{link ? "Save link" : "Create link"}</SubmitButton>
    </Form>
  );
}
