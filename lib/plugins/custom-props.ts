import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { changeCustomProperties, propertySchema } from "@/lib/sites/custom-properties";
import { findPluginSite, onPluginSite } from "./plugin-site";

const propSchema = z.object({ custom_prop: z.object({ key: propertySchema }) });

const input = onPluginSite
  .extend({ custom_props: z.array(propSchema).max(300).optional(), ...propSchema.partial().shape })
  .refine((given) => given.custom_props || given.custom_prop, "Give custom_prop or custom_props");

function keysIn({ custom_props = [], custom_prop }: z.output<typeof input>): string[] {
  const props = custom_prop ? [{ custom_prop }] : custom_props;
  return [...new Set(props.map((prop) => prop.custom_prop.key))];
}

export const putCustomProps = defineOperation({
  name: "plugins.put_custom_props",
  summary: "Add custom properties to the site's list.",
  permission: "sites:write",
  allowsSiteKeys: true,
  allowsGuests: false,
  input,
  output: z.object({ custom_props: z.array(propSchema) }),
  async run(context, { site_id, ...given }) {
    const site = await findPluginSite(context, site_id);
    const keys = keysIn(given);
    await changeCustomProperties(context, site, { add: keys });
    return { custom_props: keys.map((key) => ({ custom_prop: { key } })) };
  },
});

export const deleteCustomProps = defineOperation({
  name: "plugins.delete_custom_props",
  summary: "Take custom properties off the site's list.",
  permission: "sites:write",
  allowsSiteKeys: true,
  allowsGuests: false,
  input,
  output: z.void(),
  async run(context, { site_id, ...given }) {
    const site = await findPluginSite(context, site_id);
    await changeCustomProperties(context, site, { remove: keysIn(given) });
  },
});
