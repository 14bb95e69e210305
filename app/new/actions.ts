"use server";

import { createOrganization } from "@/lib/organizations/create-organization";
import { userAction } from "../_server/actions";

export const createOrganizationAction = userAction(createOrganization, ({ slug }) => `/${slug}`);
