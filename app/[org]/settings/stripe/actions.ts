"use server";

import { organizationAction } from "@/app/_server/actions";
import { connectStripe, disconnectStripe } from "@/lib/stripe/manage-endpoint";

export const connectStripeAction = organizationAction(connectStripe);
export const disconnectStripeAction = organizationAction(disconnectStripe);
