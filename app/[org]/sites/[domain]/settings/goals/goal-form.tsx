"use client";

import { type ReactNode, useState } from "react";
import { Disclosure } from "@/app/_ui/disclosure";
import { SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import type { FormValues } from "@/app/_ui/form-values";
import { putGoalAction } from "./actions";

const KINDS = { event: "Custom event", revenue: "Event with revenue", page: "Page visit", scroll: "Scroll depth" };
const PROPERTY_ROWS = [1, 2, 3];

function propertiesOf(values: FormValues): object {
  return Object.fromEntries(
    PROPERTY_ROWS.flatMap((row) => (values[`key${row}`] ? [[values[`key${row}`], values[`value${row}`] ?? ""]] : [])),
  );
}

export function GoalForm({ slug, domain }: { slug: string; domain: string }): ReactNode {
  const [kind, setKind] = useState("event");
  const goal_type = kind === "page" || kind === "scroll" ? "page" : "event";
  return (
    <Form
      action={(values) =>
        putGoalAction(slug, { ...values, site_id: domain, goal_type, custom_props: propertiesOf(values) })
      }
    >
      <SelectField name="kind" label="Kind" value={kind} onChange={({ target }) => setKind(target.value)}>
        {Object.entries(KINDS).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </SelectField>
      {goal_type === "page" ? (
        <TextField
          key="page"
          name="page_path"
          label="Page"
          placeholder="/blog/*"
          hint="A * stands for anything."
          autoCapitalize="none"
        />
      ) : (
        <TextField
          key="event"
          name="event_name"
          label="Event name"
          placeholder="Signup"
          hint="Exactly as your site sends it."
        />
      )}
      {kind === "scroll" && (
        <TextField
          name="scroll_threshold"
          label="Scrolled at least, in percent"
          type="number"
          min={0}
          max={100}
          defaultValue={75}
        />
      )}
      {kind === "revenue" && (
        <TextField
          name="currency"
          label="Currency"
          defaultValue="USD"
          maxLength={3}
          hint="Revenue is counted from now on."
        />
      )}
      <TextField name="display_name" label="Display name" optional />
      <Disclosure title="Only with these properties">
        {PROPERTY_ROWS.map((row) => (
          <div key={row} className="col-span-full grid grid-cols-2 gap-3">
            <TextField name={`key${row}`} label={`Property ${row}`} optional />
            <TextField name={`value${row}`} label={`Value ${row}`} optional />
          </div>
        ))}
      </Disclosure>
      <SubmitButton>Add goal</SubmitButton>
    </Form>
  );
}
