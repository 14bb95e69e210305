"use server";

import { organizationAction } from "@/app/_server/actions";
import { createSite } from "@/lib/sites/create-site";
import { sitePath } from "./site-path";

export const createSiteAction = organizationAction(createSite, ({ domain }, slug) => `${sitePath(slug, domain)}/setup`);
