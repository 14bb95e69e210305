"use server";

import { organizationAction } from "@/app/_server/actions";
import { archiveLink } from "@/lib/links/archive-link";
import { createLink } from "@/lib/links/create-link";
import { createLinks } from "@/lib/links/create-links";
import { addLinkDomain } from "@/lib/links/domains/add-link-domain";
import { removeLinkDomain } from "@/lib/links/domains/remove-link-domain";
import { updateLinkDomain } from "@/lib/links/domains/update-link-domain";
import { verifyLinkDomain } from "@/lib/links/domains/verify-link-domain";
import { setQrStyle } from "@/lib/links/qr/qr-style";
import { updateLink } from "@/lib/links/update-link";
import { updateLinks } from "@/lib/links/update-links";
import { deleteUtmTemplate, saveUtmTemplate } from "@/lib/links/utm-templates";

export const createLinkAction = organizationAction(createLink);
export const createLinksAction = organizationAction(createLinks);
export const updateLinkAction = organizationAction(updateLink);
export const archiveLinkAction = organizationAction(archiveLink);
export const addDomainAction = organizationAction(addLinkDomain);
export const verifyDomainAction = organizationAction(verifyLinkDomain);
export const removeDomainAction = organizationAction(removeLinkDomain);
export const updateLinksAction = organizationAction(updateLinks);
export const updateDomainAction = organizationAction(updateLinkDomain);
export const setQrStyleAction = organizationAction(setQrStyle);
export const saveTemplateAction = organizationAction(saveUtmTemplate);
export const deleteTemplateAction = organizationAction(deleteUtmTemplate);
