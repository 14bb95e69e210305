"use client";

import type { ReactNode } from "react";
import { SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { wordsOf } from "@/app/_ui/form-values";
import type { ShieldView } from "@/lib/shield/shield-settings";
import { connectZoneAction } from "../actions";

const METHOD_LABELS = {
  inline: "In one rule (about 240 addresses)",
  list: "In an IP list (10,000 addresses)",
  access_rules: "As IP Access rules (for the whole zone)",
};

export function ConnectionForm({
  slug,
  domain,
  connection,
}: {
  slug: string;
  domain: string;
  connection: ShieldView["connection"];
}): ReactNode {
  return (
    <Form action={(values) => connectZoneAction(slug, { ...values, domain, hosts: wordsOf(values.hosts) })}>
      <TextField
        name="zone_id"
        label="Zone ID"
        defaultValue={connection?.zone_id}
        hint="On the zone's Overview page in Cloudflare."
      />
      <TextField
        name="api_token"
        label="API token"
        type="password"
        autoComplete="off"
        hint="It needs Zone WAF: Edit, and is stored encrypted."
      />
      <TextField
        name="hosts"
        label="Hosts"
        optional
        placeholder="example.com, www.example.com"
        defaultValue={connection?.hosts.join(", ")}
      />
      <SelectField
        name="method"
        label="How to store bans"
        defaultValue={connection?.method}
        hint="A list also needs Account Filter Lists: Edit; access rules need Firewall Services: Edit."
      >
        {Object.entries(METHOD_LABELS).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </SelectField>
      <TextField name="account_id" label="Account ID, for a list" optional />
      <SubmitButton>Check and connect</SubmitButton>
    </Form>
  );
}
