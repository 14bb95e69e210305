"use client";

import type { ReactNode } from "react";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { updateDomainAction } from "../actions";
import { completeUrl } from "../link-form-values";

export function FallbackForm({ slug, id, url }: { slug: string; id: string; url: string | null }): ReactNode {
  return (
    <Form
      successMessage="Saved."
      action={({ not_found_url }) =>
        updateDomainAction(slug, { id, not_found_url: not_found_url && completeUrl(String(not_found_url)) })
      }
    >
      <TextField
        name="not_found_url"
        label="Unknown keys lead to"
        placeholder="example.com"
        hint="Left empty, they get a 404 page."
        defaultValue={url ?? ""}
        optional
      />
      <SubmitButton variant="secondary" className="justify-self-start">
        Save
      </SubmitButton>
    </Form>
  );
}
