import { type ReactNode, useEffect, useState } from "react";
import { Button } from "@/app/_ui/button";
import { TextField } from "@/app/_ui/fields";
import { formatCount } from "@/app/_ui/format";
import { suggestGoalsAction } from "./actions";

const MAX_SHOWN = 8;

/** Offers the events that have arrived and have no goal yet. Typing narrows them. */
export function EventNameField({
  slug,
  domain,
  initial,
}: {
  slug: string;
  domain: string;
  initial: string;
}): ReactNode {
  const [typed, setTyped] = useState(initial);
  const [arrived, setArrived] = useState<{ name: string; events: number }[]>([]);
  useEffect(() => {
    // The field works without suggestions, so a failure is not shown.
    suggestGoalsAction(slug, { domain }).then(
      ({ data }) => setArrived(data?.data ?? []),
      () => {},
    );
  }, [slug, domain]);
  const offered = arrived.filter(({ name }) => name !== typed && name.toLowerCase().includes(typed.toLowerCase()));
  return (
    <div className="grid grid-cols-1 gap-2">
      <TextField
        name="event_name"
        label="Event name"
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        placeholder="Signup"
        autoComplete="off"
        hint={
          offered.length > 0
            ? "Exactly as your site sends it. These have arrived lately:"
            : "Exactly as your site sends it."
        }
      />
      {offered.length > 0 && (
        <div className="flex flex-wrap gap-1.5">
          {offered.slice(0, MAX_SHOWN).map(({ name, events }) => (
            <Button key={name} size="small" className="max-w-full" onClick={() => setTyped(name)}>
              <bdi className="truncate">{name}</bdi> <span className="text-muted">{formatCount(events)}</span>
            </Button>
          ))}
        </div>
      )}
    </div>
  );
}
