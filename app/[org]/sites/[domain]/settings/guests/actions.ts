"use server";

import { organizationAction } from "@/app/_server/actions";
import { putGuest } from "@/lib/guests/put-guest";
import { removeGuest } from "@/lib/guests/remove-guest";

export const putGuestAction = organizationAction(putGuest);
export const removeGuestAction = organizationAction(removeGuest);
