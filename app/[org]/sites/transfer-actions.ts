"use server";

import { organizationAction } from "@/app/_server/actions";
import { acceptTransfer, dropTransfer, offerTransfer } from "@/lib/transfers/manage-transfers";

export const offerTransferAction = organizationAction(offerTransfer);
export const acceptTransferAction = organizationAction(acceptTransfer);
export const dropTransferAction = organizationAction(dropTransfer);
