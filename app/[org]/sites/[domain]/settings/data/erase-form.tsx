"use client";

import { type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import type { FormValues } from "@/app/_ui/form-values";
import { Notice } from "@/app/_ui/notice";
import { eraseEventsAction } from "../actions";

const DIMENSIONS = {
  "event:page": "Page",
  "event:hostname": "Hostname",
  "event:name": "Event name",
  "visit:source": "Source",
  "visit:referrer": "Referrer",
  "visit:utm_campaign": "Campaign",
  "visit:country": "Country code",
  "visit:browser": "Browser",
};

interface Found {
  request: object;
  events: number;
  visits: number;
  erased: boolean;
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Counts first, and then erases by the very filter that was counted. */
export function EraseForm({ slug, domain }: { slug: string; domain: string }): ReactNode {
  const [found, setFound] = useState<Found>();

  async function send(request: object, dry_run: boolean): ReturnType<typeof eraseEventsAction> {
    const result = await eraseEventsAction(slug, { ...request, dry_run });
    if (!result.error) setFound({ request, ...result.data });
    return result;
  }

  function count({ dimension, operator, value, from, to }: FormValues): ReturnType<typeof send> {
    const date_range = [from ?? "1971-01-01", to ?? "2099-12-31"];
    return send({ domain, date_range, filters: [[operator, dimension, [value]]] }, true);
  }

  const summary = found && `${counted(found.events, "event")} in ${counted(found.visits, "visit")}`;
  const isConfirming = found && !found.erased && found.visits > 0;
  return (
    <>
      {isConfirming && (
        <Form action={() => send(found.request, false)}>
          <Notice tone="warning">The filter matches {summary}. Erasing cannot be undone.</Notice>
          <div className="flex gap-2">
            <SubmitButton variant="danger">Erase {counted(found.events, "event")}</SubmitButton>
            <Button onClick={() => setFound(undefined)}>Back</Button>
          </div>
        </Form>
      )}
      <Form action={count} className={isConfirming ? "hidden" : undefined}>
        {found?.erased && <Notice tone="positive">Erased {summary}.</Notice>}
        {found?.visits === 0 && <Notice>No event matches.</Notice>}
        <div className="grid gap-4 sm:grid-cols-3">
          <SelectField name="dimension" label="Where">
            {Object.entries(DIMENSIONS).map(([name, label]) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
          </SelectField>
          <SelectField name="operator" label="Condition">
            <option>is</option>
            <option>contains</option>
          </SelectField>
          <TextField name="value" label="Value" autoCapitalize="none" />
          <TextField name="from" label="From" type="date" optional />
          <TextField name="to" label="To" type="date" optional />
        </div>
        <SubmitButton variant="secondary" className="justify-self-start">
          Find events
        </SubmitButton>
      </Form>
    </>
  );
}
