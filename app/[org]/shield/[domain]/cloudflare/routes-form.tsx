"use client";

import { type ReactNode, useState } from "react";
import { BarList } from "@/app/_ui/bar-list";
import { CodeBlock } from "@/app/_ui/code-block";
import { CheckboxField, TextAreaField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { wordsOf } from "@/app/_ui/form-values";
import { Notice } from "@/app/_ui/notice";
import { useUnsavedInput } from "@/app/_ui/unsaved-input";
import type { pushRoutes } from "@/lib/shield/edge/push-routes";
import { pushRoutesAction } from "../actions";

type Result = Awaited<ReturnType<typeof pushRoutes>>;

/** The first press previews, and only a second one pushes. */
export function RoutesForm({ slug, domain, routes }: { slug: string; domain: string; routes: string[] }): ReactNode {
  const [result, setResult] = useState<Result>();
  const preview = result && !result.pushed ? result : undefined;
  // A preview counts as a success for the form, but has saved nothing.
  useUnsavedInput(() => preview !== undefined);
  return (
    <Form
      action={(values) =>
        pushRoutesAction(slug, { ...values, domain, routes: wordsOf(values.routes), dry_run: !preview })
      }
      onSuccess={setResult}
    >
      <TextAreaField
        name="routes"
        label="Routes"
        rows={6}
        placeholder={"/pricing\n/blog/*"}
        defaultValue={routes.join("\n")}
        onChange={() => setResult(undefined)}
      />
      {result?.pushed && <Notice tone="positive">Saved. It reaches Cloudflare within a minute.</Notice>}
      {preview && (
        <>
          <CodeBlock code={preview.expression} />
          {preview.would_block.length > 0 && (
            <Notice tone="warning">These paths were served well this week, and would be blocked:</Notice>
          )}
          <BarList
            empty="None of this week's good traffic would be blocked."
            rows={preview.would_block.slice(0, 10).map(({ path, requests }) => ({ label: path, value: requests }))}
          />
          {(preview.would_block.length > 0 || !preview.changed) && (
            <CheckboxField
              name="force"
              label={preview.changed ? "Send it anyway" : "Nothing has changed; send it anyway"}
            />
          )}
        </>
      )}
      <SubmitButton className="justify-self-start" variant={preview ? "primary" : "secondary"}>
        {preview ? "Send to Cloudflare" : "Preview"}
      </SubmitButton>
    </Form>
  );
}
