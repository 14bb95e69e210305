"use client";

import { type ReactNode, useState } from "react";
import { Disclosure } from "@/app/_ui/disclosure";
import { SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import type { FormValues } from "@/app/_ui/form-values";
import type { GoalView } from "@/lib/sites/goals/goal-schema";
import { putGoalAction, updateGoalAction } from "./actions";
import { EventNameField } from "./event-name-field";

const KINDS = { event: "Custom event", revenue: "Event with revenue", page: "Page visit", scroll: "Scroll depth" };
const PROPERTY_ROWS = [1, 2, 3];

function propertiesOf(values: FormValues): object {
  return Object.fromEntries(
    PROPERTY_ROWS.flatMap((row) => (values[`key${row}`] ? [[values[`key${row}`], values[`value${row}`] ?? ""]] : [])),
  );
}

function kindOf({ goal_type, scroll_threshold, currency }: GoalView): keyof typeof KINDS {
  if (goal_type === "event") return currency ? "revenue" : "event";
  return scroll_threshold === null ? "page" : "scroll";
}

/** Adds a goal, or edits the given one, whose kind and currency stay as they are. */
export function GoalForm({ slug, domain, goal }: { slug: string; domain: string; goal?: GoalView }): ReactNode {
  const [kind, setKind] = useState<string>(goal ? kindOf(goal) : "event");
  const goal_type = kind === "page" || kind === "scroll" ? "page" : "event";
  const properties = Object.entries(goal?.custom_props ?? {});
  return (
    <Form
      action={(values) => {
        const fields = { ...values, custom_props: propertiesOf(values) };
        return goal
          ? updateGoalAction(slug, { ...fields, domain, id: goal.id })
          : putGoalAction(slug, { ...fields, site_id: domain, goal_type });
      }}
    >
      <SelectField
        name="kind"
        label="Kind"
        value={kind}
        disabled={Boolean(goal)}
        onChange={({ target }) => setKind(target.value)}
      >
        {Object.entries(KINDS).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </SelectField>
      {goal_type === "page" ? (
        <TextField
          name="page_path"
          label="Page"
          defaultValue={goal?.page_path ?? undefined}
          placeholder="/blog/*"
          hint="A * stands for anything."
          autoCapitalize="none"
        />
      ) : (
        <EventNameField slug={slug} domain={domain} initial={goal?.event_name ?? ""} />
      )}
      {kind === "scroll" && (
        <TextField
          name="scroll_threshold"
          label="Scrolled at least, in percent"
          type="number"
          min={0}
          max={100}
          defaultValue={goal?.scroll_threshold ?? 75}
        />
      )}
      {kind === "revenue" && !goal && (
        <TextField
          name="currency"
          label="Currency"
          defaultValue="USD"
          maxLength={3}
          hint="Revenue is counted from now on."
        />
      )}
      <TextField
        name="display_name"
        label="Display name"
        defaultValue={goal?.display_name}
        hint={goal && "Links and API calls that filter by an old name stop working."}
        optional
      />
      <Disclosure title="Only with these properties" open={properties.length > 0}>
        {PROPERTY_ROWS.map((row) => (
          <div key={row} className="col-span-full grid grid-cols-2 gap-3">
            <TextField name={`key${row}`} label={`Property ${row}`} defaultValue={properties[row - 1]?.[0]} optional />
            <TextField name={`value${row}`} label={`Value ${row}`} defaultValue={properties[row - 1]?.[1]} optional />
          </div>
        ))}
      </Disclosure>
      <SubmitButton>{goal ? "Save goal" : "Add goal"}</SubmitButton>
    </Form>
  );
}
