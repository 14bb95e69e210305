"use server";

import { organizationAction } from "@/app/_server/actions";
import { deleteConnection, saveConnection } from "@/lib/connectors/operations";

export const saveConnectionAction = organizationAction(saveConnection);
export const deleteConnectionAction = organizationAction(deleteConnection);
