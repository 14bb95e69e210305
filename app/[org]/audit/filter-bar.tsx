"use client";

import { useRouter } from "next/navigation";
import type { ReactNode, SubmitEvent } from "react";
import { Button, ButtonLink } from "@/app/_ui/button";
import { SelectField, TextField } from "@/app/_ui/fields";
import { useHydrated } from "@/app/_ui/use-hydrated";

interface FilterBarProps {
  path: string;
  filters: Record<string, string>;
  actors: { id: string; label: string }[];
  actions: string[];
}

/** One control serves both action filters: a value that ends in a star is a prefix. */
function toQuery(form: HTMLFormElement): URLSearchParams {
  const query = new URLSearchParams();
  for (const [name, entry] of new FormData(form)) {
    const value = String(entry).trim();
    if (name === "action" && value.endsWith("*")) query.set("action_prefix", value.slice(0, -1));
    else if (value) query.set(name, value);
  }
  return query;
}

export function FilterBar({ path, filters, actors, actions }: FilterBarProps): ReactNode {
  const router = useRouter();
  const action = filters.action ?? (filters.action_prefix ? `${filters.action_prefix}*` : "");
  const actionChoices = new Set(
    [...actions.flatMap((name) => [name.replace(/\..*/, ".*"), name]), action].filter(Boolean),
  );
  const isListed = !filters.actor_id || actors.some(({ id }) => id === filters.actor_id);
  function apply(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    router.push(`${path}?${toQuery(event.currentTarget)}`);
  }
  return (
    <form
      aria-label="Filters"
      onSubmit={apply}
      className="mb-4 grid grid-cols-2 items-end gap-3 text-[13px] md:grid-cols-4 lg:grid-cols-[repeat(6,minmax(0,1fr))_auto]"
    >
      <SelectField name="actor_id" label="Actor" defaultValue={filters.actor_id} required={false}>
        <option value="">Anyone</option>
        {!isListed && <option>{filters.actor_id}</option>}
        {actors.map(({ id, label }) => (
          <option key={id} value={id}>
            {label}
          </option>
        ))}
      </SelectField>
      <SelectField name="action" label="Action" defaultValue={action} required={false}>
        <option value="">Any</option>
        {[...actionChoices].map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </SelectField>
      <SelectField name="outcome" label="Outcome" defaultValue={filters.outcome} required={false}>
        <option value="">Any</option>
        <option value="success">Success</option>
        <option value="failure">Failure</option>
        <option value="error">Error</option>
      </SelectField>
      <TextField name="target_id" label="Target" placeholder="Id" defaultValue={filters.target_id} required={false} />
      <TextField
        name="since"
        label="From (UTC)"
        type="date"
        defaultValue={filters.since?.slice(0, 10)}
        required={false}
      />
      <TextField
        name="until"
        label="To (UTC)"
        type="date"
        defaultValue={filters.until?.slice(0, 10)}
        required={false}
      />
      <div className="flex gap-2">
        <Button type="submit" disabled={!useHydrated()}>
          Filter
        </Button>
        {Object.keys(filters).length > 0 && (
          <ButtonLink href={path} prefetch={false} variant="ghost">
            Clear
          </ButtonLink>
        )}
      </div>
    </form>
  );
}
