"use client";

import { type ReactNode, useState } from "react";
import { Disclosure } from "@/app/_ui/disclosure";
import { CheckboxField, SelectField, TextAreaField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { type FormValues, wordsOf } from "@/app/_ui/form-values";
import { Notice } from "@/app/_ui/notice";
import { FAMILIES, FAMILY_LABELS, type Family } from "@/lib/shield/detect/families";
import { rulesOf } from "@/lib/shield/detect/rules";
import type { ShieldView } from "@/lib/shield/shield-settings";
import { ActionField } from "../action-field";
import { updateShieldAction } from "../actions";
import { RuleEditor } from "./rule-editor";

const FAMILY_HINTS: Record<Family, string> = {
  wordpress: "Its sign-in page and plugins. Switch this off if the site runs WordPress.",
  secrets: "Files that hold passwords or old copies, such as /.env.",
  admin_panels: "Tools for running a server, and back doors that others have left.",
  file_inclusion: "Addresses that try to make the server load another file.",
  sql_injection: "Database commands hidden in an address.",
  scanner_agents: "Programs that say they are scanners, and garbled requests.",
};

export function RulesForm({
  slug,
  domain,
  shield,
  canEdit,
}: {
  slug: string;
  domain: string;
  shield: ShieldView;
  canEdit: boolean;
}): ReactNode {
  const [preset, setPreset] = useState(shield.preset);
  const [ownRules, setOwnRules] = useState(shield.rules.filter(({ requests }) => requests > 1));
  const isCustom = preset === "custom";

  const save = ({
    families,
    ignored_paths,
    allow_list,
    trusted_proxies,
    sign_in_paths,
    ...choices
  }: FormValues): ReturnType<typeof updateShieldAction> =>
    updateShieldAction(slug, {
      ...choices,
      domain,
      rules: isCustom ? ownRules : undefined,
      disabled_families: FAMILIES.filter((family) => !(families as string[]).includes(family)),
      ignored_paths: wordsOf(ignored_paths),
      sign_in_paths: wordsOf(sign_in_paths),
      allow_list: wordsOf(allow_list),
      trusted_proxies: wordsOf(trusted_proxies),
    });

  return (
    <Form action={save} successMessage="Saved.">
      <fieldset disabled={!canEdit} className="grid min-w-0 grid-cols-1 gap-5">
        <div className="grid gap-4 sm:grid-cols-3">
          <SelectField name="mode" label="Mode" defaultValue={shield.mode}>
            <option value="observe">Observe only</option>
            <option value="enforce">Enforce</option>
          </SelectField>
          <ActionField value={shield.action} />
          <SelectField name="preset" label="Preset" value={preset} onChange={({ target }) => setPreset(target.value)}>
            <option value="balanced">Balanced</option>
            <option value="strict">Strict</option>
            <option value="fuzzing">Only mass guessing of paths</option>
            <option value="custom">My own rules</option>
          </SelectField>
        </div>
        {preset === "strict" && (
          <Notice tone="warning">
            Strict bans after a single request, so it can hit real readers: five dead links are enough. Unless your log
            has the Sec-Fetch headers, a page elsewhere that loads /.env from your site as an image gets its visitors
            banned too.
          </Notice>
        )}
        <RuleEditor rules={rulesOf({ preset, rules: ownRules })} onChange={isCustom ? setOwnRules : undefined} />
        <fieldset className="grid gap-2 sm:grid-cols-2">
          <legend className="mb-2 font-medium">What counts as a suspicious request</legend>
          {FAMILIES.map((family) => (
            <CheckboxField
              key={family}
              name="families[]"
              value={family}
              label={FAMILY_LABELS[family]}
              hint={FAMILY_HINTS[family]}
              defaultChecked={!shield.disabled_families.includes(family)}
            />
          ))}
        </fieldset>
        <div className="grid gap-4 lg:grid-cols-3">
          <TextAreaField
            name="ignored_paths"
            label="Ignored paths"
            optional
            placeholder="/api/sync/"
            hint="All that begins so. One on each line."
            defaultValue={shield.ignored_paths.join("\n")}
          />
          <TextAreaField
            name="allow_list"
            label="Never ban"
            optional
            hint="Addresses and ranges."
            defaultValue={shield.allow_list.join("\n")}
          />
          <TextAreaField
            name="trusted_proxies"
            label="Your proxies"
            optional
            hint="Cloudflare and private ranges are known already."
            defaultValue={shield.trusted_proxies.join("\n")}
          />
        </div>
        <Disclosure
          title="More options"
          open={shield.sign_in_paths.length > 0 || shield.ban_all_sites || shield.erase_visits}
        >
          <TextAreaField
            name="sign_in_paths"
            label="Your sign-in paths"
            optional
            placeholder="/account/enter"
            hint="Where passwords are posted. The usual ones, such as /login and /wp-login.php, are known already."
            defaultValue={shield.sign_in_paths.join("\n")}
          />
          <div className="grid content-start gap-3">
            <CheckboxField
              name="ban_all_sites"
              label="Ban from all sites"
              hint="A scanner caught here is kept out of the organization's other sites too."
              defaultChecked={shield.ban_all_sites}
            />
            <CheckboxField
              name="erase_visits"
              label="Take a scanner's visits out of the figures"
              hint="Today's visits from its exact address and browser. This cannot be undone."
              defaultChecked={shield.erase_visits}
            />
          </div>
        </Disclosure>
        {canEdit && <SubmitButton className="justify-self-start">Save rules</SubmitButton>}
      </fieldset>
    </Form>
  );
}
