import { z } from "zod";
import { flagSchema, orJsonText } from "@/lib/platform/operations/form-input";
import type { Site } from "@/lib/platform/prisma/client";

const SWITCHES = [
  "track_404_pages",
  "hash_based_routing",
  "outbound_links",
  "file_downloads",
  "revenue_tracking",
  "tagged_events",
  "form_submissions",
  "pageview_props",
  "track_replace_state",
] as const;

function switchesOf<Schema extends z.ZodType>(schema: Schema): Record<(typeof SWITCHES)[number], Schema> {
  return Object.fromEntries(SWITCHES.map((name) => [name, schema])) as Record<(typeof SWITCHES)[number], Schema>;
}

const installationType = z.enum(["manual", "wordpress", "gtm", "npm"]).nullable();

export const trackerConfigurationSchema = z.object({
  installation_type: installationType.default(null),
  ...switchesOf(z.boolean().default(false)),
});

export type TrackerConfiguration = z.output<typeof trackerConfigurationSchema>;

export const trackerChangesSchema = orJsonText(
  z.object({ installation_type: installationType, ...switchesOf(flagSchema) }).partial(),
);

export function trackerConfigurationOf(site: Site): TrackerConfiguration {
  return trackerConfigurationSchema.parse(site.trackerConfiguration);
}

const OWN_SCRIPT_ID = /^pa-([\da-f]{32})$/;

export function scriptIdOf({ id, adoptedScriptId }: Site): string {
  return adoptedScriptId ?? `pa-${id.replaceAll("-", "")}`;
}

/** Selects the site that a script id stands for. Its own id goes on working beside an adopted one. */
export function servingScript(scriptId: string): { id: string } | { adoptedScriptId: string } {
  const id = OWN_SCRIPT_ID.exec(scriptId)?.[1]?.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  return id ? { id } : { adoptedScriptId: scriptId };
}

export const adoptedScriptIdSchema = z
  .string()
  .trim()
  .regex(/^pa-[\w-]{8,30}$/, "Enter the name in your Plausible snippet, from pa- up to but not including .js");
