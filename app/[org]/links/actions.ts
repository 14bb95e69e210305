"use server";

import { organizationAction } from "@/app/_server/actions";
import * as links from "@/lib/links/operations";

export const createLinkAction = organizationAction(links.createLink, ({ id }, slug) => `/${slug}/links/${id}`);
export const createLinksAction = organizationAction(links.createLinks);
export const updateLinkAction = organizationAction(links.updateLink);
export const archiveLinkAction = organizationAction(links.archiveLink);
export const addDomainAction = organizationAction(links.addLinkDomain);
export const verifyDomainAction = organizationAction(links.verifyLinkDomain);
export const removeDomainAction = organizationAction(links.removeLinkDomain);
