"use client";

import type { ReactNode } from "react";
import { SelectField } from "@/app/_ui/fields";
import { useHydrated } from "@/app/_ui/use-hydrated";

/** Starts at the browser's own zone unless given another. */
export function TimeZoneField({ value }: { value?: string }): ReactNode {
  const isLive = useHydrated();
  const chosen = value ?? (isLive ? Intl.DateTimeFormat().resolvedOptions().timeZone : "Etc/UTC");
  const zones = new Set([chosen, "Etc/UTC", ...(isLive ? Intl.supportedValuesOf("timeZone") : [])]);
  return (
    <SelectField
      key={chosen}
      name="timezone"
      label="Time zone"
      defaultValue={chosen}
      hint="Days in reports start at midnight here."
    >
      {[...zones].sort().map((zone) => (
        <option key={zone}>{zone}</option>
      ))}
    </SelectField>
  );
}
