"use client";

import { Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { FUNNEL_STEPS, type FunnelView } from "@/lib/sites/funnels/funnel-schema";
import type { GoalView } from "@/lib/sites/goals/goal-schema";
import { saveFunnelAction } from "./actions";

interface FunnelFormProps {
  slug: string;
  domain: string;
  goals: GoalView[];
  funnel?: FunnelView;
}

export function FunnelForm({ slug, domain, goals, funnel }: FunnelFormProps): ReactNode {
  const [ids, setIds] = useState(funnel?.goal_ids ?? goals.slice(0, FUNNEL_STEPS.min).map(({ id }) => id));
  const unused = goals.find(({ id }) => !ids.includes(id));
  // Choosing another step's goal swaps the two.
  const choose = (old: number, chosen: number): void =>
    setIds(ids.map((id) => (id === old ? chosen : id === chosen ? old : id)));
  const steps = ids.map((id, index) => ({ id, label: `Step ${index + 1}` }));
  return (
    <Form
      action={({ name, funnel_type }) =>
        saveFunnelAction(slug, { domain, id: funnel?.id, name, funnel_type, goal_ids: ids })
      }
    >
      <TextField name="name" label="Name" defaultValue={funnel?.name} />
      {steps.map(({ id, label }) => (
        <div key={label} className="grid grid-cols-[1fr_auto] items-end gap-1">
          <SelectField name="step" label={label} value={id} onChange={({ target }) => choose(id, Number(target.value))}>
            {goals.map((goal) => (
              <option key={goal.id} value={goal.id}>
                {goal.display_name}
              </option>
            ))}
          </SelectField>
          {ids.length > FUNNEL_STEPS.min && (
            <Button
              variant="ghost"
              size="icon"
              className="mb-0.5"
              aria-label={`Remove ${label}`}
              onClick={() => setIds(ids.filter((other) => other !== id))}
            >
              <Trash2 aria-hidden />
            </Button>
          )}
        </div>
      ))}
      {unused && ids.length < FUNNEL_STEPS.max && (
        <Button variant="ghost" size="small" className="justify-self-start" onClick={() => setIds([...ids, unused.id])}>
          <Plus aria-hidden /> Add step
        </Button>
      )}
      <SelectField name="funnel_type" label="Order" defaultValue={funnel?.funnel_type}>
        <option value="sequential">Every step, with anything in between</option>
        <option value="strict">Strict: every step, with nothing in between</option>
        <option value="flexible">Flexible: the middle steps may be skipped</option>
      </SelectField>
      <SubmitButton>Save funnel</SubmitButton>
    </Form>
  );
}
