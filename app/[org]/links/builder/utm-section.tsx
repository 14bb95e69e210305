import { X } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { ActionResult } from "@/app/_ui/action-result";
import { Button } from "@/app/_ui/button";
import { Disclosure } from "@/app/_ui/disclosure";
import { TextField } from "@/app/_ui/fields";
import { INPUT_CLASSES } from "@/app/_ui/input-classes";
import type { UtmTemplateView } from "@/lib/links/utm-templates";
import { deleteTemplateAction, saveTemplateAction } from "../actions";
import { type Drafting, UTM_FIELDS } from "./draft";

interface UtmSectionProps {
  slug: string;
  templates: UtmTemplateView[];
  drafting: Drafting;
  open: boolean;
}

export function UtmSection({ slug, templates, drafting: { draft, change, field }, open }: UtmSectionProps): ReactNode {
  const router = useRouter();
  const [name, setName] = useState("");
  const [problem, setProblem] = useState<string>();
  async function run(action: Promise<ActionResult>): Promise<void> {
    const result = await action.catch(() => ({ error: { message: "The server could not be reached. Try again." } }));
    setProblem(result.error?.message);
    if (result.error) return;
    setName("");
    router.refresh();
  }
  const utm = Object.fromEntries(UTM_FIELDS.map((one) => [one, draft[one].trim() || null]));
  return (
    <Disclosure title="UTM parameters" open={open}>
      {templates.length > 0 && (
        <ul aria-label="Templates" className="flex flex-wrap gap-2 sm:col-span-2">
          {templates.map((template) => (
            <li key={template.id} className="flex min-w-0 items-center">
              <Button
                size="small"
                onClick={() => change(Object.fromEntries(UTM_FIELDS.map((one) => [one, template[one] ?? ""])))}
              >
                {template.name}
              </Button>
              <Button
                variant="ghost"
                size="icon"
                aria-label={`Delete the template ${template.name}`}
                onClick={() => run(deleteTemplateAction(slug, { id: template.id }))}
              >
                <X aria-hidden />
              </Button>
            </li>
          ))}
        </ul>
      )}
      <TextField {...field("utm_source")} label="Source" placeholder="newsletter" optional />
      <TextField {...field("utm_medium")} label="Medium" placeholder="email" optional />
      <TextField {...field("utm_campaign")} label="Campaign" placeholder="spring-sale" optional />
      <TextField {...field("utm_term")} label="Term" optional />
      <TextField {...field("utm_content")} label="Content" optional />
      <div className="flex items-end gap-2">
        <input
          aria-label="Template name"
          placeholder="Template name"
          className={INPUT_CLASSES}
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <Button disabled={!name.trim()} onClick={() => run(saveTemplateAction(slug, { name, ...utm }))}>
          Save template
        </Button>
      </div>
      {problem && (
        <p role="alert" className="text-[13px] text-danger sm:col-span-2">
          {problem}
        </p>
      )}
    </Disclosure>
  );
}
