"use server";

import { organizationAction } from "@/app/_server/actions";
import { deleteConnection } from "@/lib/connectors/delete-connection";
import { saveConnection } from "@/lib/connectors/save-connection";

export const saveConnectionAction = organizationAction(saveConnection);
export const deleteConnectionAction = organizationAction(deleteConnection);
