"use client";

import type { ReactNode } from "react";
import { CheckboxField, SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { DAY, fromNow } from "@/lib/platform/durations";
import { ActionField } from "../action-field";
import { createBanAction } from "../actions";

export function BanForm({ slug, domain }: { slug: string; domain: string }): ReactNode {
  return (
    <Form
      action={({ days, ...ban }) =>
        createBanAction(slug, { ...ban, domain, expires_at: fromNow(Number(days) * DAY).toISOString() })
      }
    >
      <TextField name="address" label="Address or range" placeholder="203.0.113.7" />
      <TextField name="reason" label="Reason" optional />
      <div className="grid grid-cols-2 gap-4">
        <ActionField />
        <SelectField name="days" label="For" defaultValue="30">
          <option value="1">A day</option>
          <option value="7">A week</option>
          <option value="30">30 days</option>
          <option value="365">A year</option>
        </SelectField>
      </div>
      <CheckboxField name="all_sites" label="From all of the organization's sites" />
      <SubmitButton>Ban</SubmitButton>
    </Form>
  );
}
