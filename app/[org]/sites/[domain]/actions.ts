"use server";

import { organizationAction } from "@/app/_server/actions";
import { createSegment, deleteSegment, updateSegment } from "@/lib/stats/operations";

export const createSegmentAction = organizationAction(createSegment);
export const updateSegmentAction = organizationAction(updateSegment);
export const deleteSegmentAction = organizationAction(deleteSegment);
