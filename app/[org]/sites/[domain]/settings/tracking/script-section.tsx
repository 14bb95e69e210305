import type { ReactNode } from "react";
import { Section } from "@/app/_ui/card";
import { CodeBlock } from "@/app/_ui/code-block";
import { CheckboxField, TextField } from "@/app/_ui/fields";
import { Form } from "@/app/_ui/form";
import { settings } from "@/lib/platform/config/settings";
import type { SiteView } from "@/lib/sites/site-schema";
import { adoptedScriptIdSchema } from "@/lib/sites/tracker-configuration";
import { updateScriptAction } from "../actions";
import { SaveButton } from "../save-button";

const SWITCHES = [
  { name: "outbound_links", label: "Outbound links", hint: "Sends Outbound Link: Click." },
  { name: "file_downloads", label: "File downloads", hint: "Sends File Download." },
  { name: "form_submissions", label: "Form submissions", hint: "Sends Form: Submission." },
  { name: "track_404_pages", label: "Missing pages", hint: "Sends 404 from a page served with that status." },
  { name: "track_replace_state", label: "Replaced addresses", hint: "Counts history.replaceState to another page." },
  { name: "hash_based_routing", label: "Hash-based routing", hint: "For apps whose pages differ after the #." },
] as const;

export function ScriptSection({
  site,
  slug,
  mayChange,
}: {
  site: SiteView;
  slug: string;
  mayChange: boolean;
}): ReactNode {
  const configuration = site.tracker_script_configuration;
  const snippet = `<script async src="${settings().BASE_URL}/js/${configuration.id}.js"></script>
<script>
  window.plausible ||= (...call) => (plausible.q ||= []).push(call);
  plausible.init ||= (options) => (plausible.o = options || {});
  plausible.init();
</script>`;
  return (
    <Section
      title="This site's own script"
      description="Use this instead of the basic snippet, and the switches below take effect within a minute, with no change to your pages. Switching on an event also adds its goal."
    >
      <CodeBlock code={snippet} copyLabel="Copy snippet" />
      <Form action={updateScriptAction.bind(null, slug)} successMessage="Saved." className="mt-5">
        <input type="hidden" name="site_id" value={site.domain} />
        <div className="grid gap-3 sm:grid-cols-2">
          {SWITCHES.map((field) => (
            <CheckboxField key={field.name} {...field} defaultChecked={configuration[field.name]} />
          ))}
        </div>
        <div className="max-w-sm">
          <TextField
            name="script_id"
            label="Script id from Plausible"
            placeholder="pa-…"
            defaultValue={adoptedScriptIdSchema.safeParse(configuration.id).data}
            hint="If your snippet loads a script such as pa-Ab12Cd34.js, enter its name here and change only the host."
            optional
          />
        </div>
        <SaveButton allowed={mayChange} />
      </Form>
    </Section>
  );
}
