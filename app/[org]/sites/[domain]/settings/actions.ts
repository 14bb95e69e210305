"use server";

import { organizationAction } from "@/app/_server/actions";
import type { ActionResult } from "@/app/_ui/action-result";
import type { FormValues } from "@/app/_ui/form-values";
import { createPluginToken } from "@/lib/plugins/plugin-tokens";
import { deleteSite } from "@/lib/sites/delete-site";
import { addExclusion } from "@/lib/sites/exclusions/add-exclusion";
import { removeExclusion } from "@/lib/sites/exclusions/remove-exclusion";
import { resetSite } from "@/lib/sites/reset-site";
import { updateSite } from "@/lib/sites/update-site";
import { eraseEvents } from "@/lib/stats/erase/erase-events";
import { sitePath } from "../../site-path";

export const updateSiteAction = organizationAction(updateSite);
export const renameSiteAction = organizationAction(
  updateSite,
  ({ domain }, slug) => `${sitePath(slug, domain)}/settings`,
);
export const addExclusionAction = organizationAction(addExclusion);
export const removeExclusionAction = organizationAction(removeExclusion);
export const createPluginTokenAction = organizationAction(createPluginToken);
export const eraseEventsAction = organizationAction(eraseEvents);
export const resetSiteAction = organizationAction(resetSite);
export const deleteSiteAction = organizationAction(deleteSite, (_, slug) => `/${slug}/sites`);

export async function updateScriptAction(slug: string, values: FormValues): Promise<ActionResult> {
  const { site_id, script_id, ...tracker_script_configuration } = values;
  return updateSiteAction(slug, { site_id, script_id, tracker_script_configuration });
}
