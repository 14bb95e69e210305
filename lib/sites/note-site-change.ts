import { refreshDataCentreRangesJob } from "@/lib/platform/network/jobs";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Site } from "@/lib/platform/prisma/client";
import { siteUpdated } from "./audit-actions";
import { siteTarget } from "./find-site";
import { addGoalsOfSwitches } from "./goals/goals-of-switches";
import { presentSite } from "./site-schema";

/** All that follows from a change of a site's settings. */
export async function noteSiteChange(unit: UnitOfWork, before: Site, after: Site): Promise<void> {
  const metadata = { before: presentSite(before), after: presentSite(after) };
  unit.audit(siteUpdated, { target: siteTarget(after), metadata });
  await addGoalsOfSwitches(unit, after, before);
  if (after.dropDataCentres && !before.dropDataCentres) await unit.enqueue(refreshDataCentreRangesJob, {});
}
