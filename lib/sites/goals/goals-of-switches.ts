import { isAppError } from "@/lib/platform/errors";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Site } from "@/lib/platform/prisma/client";
import { trackerConfigurationOf } from "../tracker-configuration";
import { findOrCreateGoal } from "./put-goal";

const EVENTS_OF_SWITCHES = [
  ["outbound_links", "Outbound Link: Click"],
  ["file_downloads", "File Download"],
  ["form_submissions", "Form: Submission"],
  ["track_404_pages", "404"],
] as const;

/** A switch that has just been turned on gets the goal that shows its events. Turning it off leaves the goal. */
export async function addGoalsOfSwitches(unit: UnitOfWork, site: Site, before?: Site): Promise<void> {
  for (const [name, event_name] of EVENTS_OF_SWITCHES) {
    const wasOn = before && trackerConfigurationOf(before)[name];
    if (wasOn || !trackerConfigurationOf(site)[name]) continue;
    await findOrCreateGoal(unit, site, { goal_type: "event", event_name }).catch((error) => {
      // A name that is taken, or a full list of goals, is no reason to refuse the switch.
      if (!isAppError(error)) throw error;
    });
  }
}
