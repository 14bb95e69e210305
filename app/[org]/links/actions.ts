"use server";

import { organizationAction } from "@/app/_server/actions";
import { archiveLink } from "@/lib/links/archive-link";
import { createLink } from "@/lib/links/create-link";
import { createLinks } from "@/lib/links/create-links";
import { addLinkDomain } from "@/lib/links/domains/add-link-domain";
import { removeLinkDomain } from "@/lib/links/domains/remove-link-domain";
import { verifyLinkDomain } from "@/lib/links/domains/verify-link-domain";
import { updateLink } from "@/lib/links/update-link";

export const createLinkAction = organizationAction(createLink, ({ id }, slug) => `/${slug}/links/${id}`);
export const createLinksAction = organizationAction(createLinks);
export const updateLinkAction = organizationAction(updateLink);
export const archiveLinkAction = organizationAction(archiveLink);
export const addDomainAction = organizationAction(addLinkDomain);
export const verifyDomainAction = organizationAction(verifyLinkDomain);
export const removeDomainAction = organizationAction(removeLinkDomain);
