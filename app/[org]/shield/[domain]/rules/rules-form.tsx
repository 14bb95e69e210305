"use client";

import { type ReactNode, useState } from "react";
import { Disclosure } from "@/app/_ui/disclosure";
import { CheckboxField, SelectField, TextAreaField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { type FormValues, wordsOf } from "@/app/_ui/form-values";
import { Notice } from "@/app/_ui/notice";
import { FAMILIES, FAMILY_LABELS } from "@/lib/shield/detect/families";
import { rulesOf } from "@/lib/shield/detect/rules";
import type { ShieldView } from "@/lib/shield/shield-settings";
import { updateShieldAction } from "../actions";
import { RuleEditor } from "./rule-editor";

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
      <fieldset disabled={!canEdit} className="grid min-w-0 gap-5">
        <div className="grid gap-4 sm:grid-cols-3">
          <SelectField name="mode" label="Mode" defaultValue={shield.mode}>
            <option value="observe">Observe only</option>
            <option value="enforce">Enforce</option>
          </SelectField>
          <SelectField name="action" label="Action" defaultValue={shield.action} hint="A person can pass a challenge.">
            <option value="challenge">Challenge</option>
            <option value="block">Block</option>
          </SelectField>
          <SelectField name="preset" label="Preset" value={preset} onChange={({ target }) => setPreset(target.value)}>
            <option value="balanced">Balanced</option>
            <option value="strict">Strict</option>
            <option value="fuzzing">Fuzzing only</option>
            <option value="custom">Custom</option>
          </SelectField>
        </div>
        {preset === "strict" && (
          <Notice tone="warning">
            Strict bans on a single request. If your logs lack the browser's Sec-Fetch headers, anyone can get your
            visitors banned by putting an image tag for /.env on a page, and five dead links ban a reader.
          </Notice>
        )}
        <RuleEditor rules={rulesOf({ preset, rules: ownRules })} onChange={isCustom ? setOwnRules : undefined} />
        <fieldset className="grid gap-2 sm:grid-cols-2">
          <legend className="mb-2 font-medium">What counts as a probe</legend>
          {FAMILIES.map((family) => (
            <CheckboxField
              key={family}
              name="families[]"
              value={family}
              label={FAMILY_LABELS[family]}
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
            hint="Prefixes, one on each line."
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
