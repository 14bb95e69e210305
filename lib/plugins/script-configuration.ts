import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { Site } from "@/lib/platform/prisma/client";
import { lockSite } from "@/lib/sites/find-site";
import { noteSiteChange } from "@/lib/sites/note-site-change";
import { scriptIdOf, trackerConfigurationOf, trackerConfigurationSchema } from "@/lib/sites/tracker-configuration";
import { findPluginSite, onPluginSite } from "./plugin-site";

const switchesSchema = z.object({
  installation_type: trackerConfigurationSchema.shape.installation_type.unwrap().unwrap(),
  hash_based_routing: z.boolean(),
  outbound_links: z.boolean(),
  file_downloads: z.boolean(),
  form_submissions: z.boolean(),
});

const output = z.object({ tracker_script_configuration: switchesSchema.extend({ id: z.string() }) });

function presentConfiguration(site: Site): z.output<typeof output> {
  const { installation_type, ...switches } = trackerConfigurationOf(site);
  return {
    tracker_script_configuration: {
      ...switches,
      id: scriptIdOf(site),
      installation_type: installation_type ?? "manual",
    },
  };
}

export const getScriptConfiguration = defineOperation({
  name: "plugins.get_script",
  summary: "Get the id and the switches of the site's script.",
  permission: "sites:read",
  allowsSiteKeys: true,
  allowsGuests: false,
  input: onPluginSite,
  output,
  async run(context, { site_id }) {
    const site = await findPluginSite(context, site_id);
    return presentConfiguration(site);
  },
});

export const putScriptConfiguration = defineOperation({
  name: "plugins.put_script",
  summary: "Change the switches of the site's script.",
  permission: "sites:write",
  allowsSiteKeys: true,
  allowsGuests: false,
  input: onPluginSite.extend({ tracker_script_configuration: switchesSchema.partial() }),
  output,
  async run(context, { site_id, tracker_script_configuration: changes }) {
    const site = await findPluginSite(context, site_id);
    await lockSite(context.db, site);
    const where = { id: site.id };
    const before = await context.db.site.findUniqueOrThrow({ where });
    const trackerConfiguration = { ...trackerConfigurationOf(before), ...changes };
    const after = await context.db.site.update({ where, data: { trackerConfiguration } });
    await noteSiteChange(context, before, after);
    return presentConfiguration(after);
  },
});
