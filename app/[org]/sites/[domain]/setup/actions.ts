"use server";

import { organizationAction } from "@/app/_server/actions";
import { checkInstallation } from "@/lib/installation/check-installation";

export const checkInstallationAction = organizationAction(checkInstallation);
