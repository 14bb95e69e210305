"use server";

import { organizationAction } from "@/app/_server/actions";
import { createAnnotation, deleteAnnotation, updateAnnotation } from "@/lib/annotations/manage-annotations";
import { createSegment } from "@/lib/stats/segments/create-segment";
import { deleteSegment } from "@/lib/stats/segments/delete-segment";
import { updateSegment } from "@/lib/stats/segments/update-segment";

export const createSegmentAction = organizationAction(createSegment);
export const updateSegmentAction = organizationAction(updateSegment);
export const deleteSegmentAction = organizationAction(deleteSegment);
export const createAnnotationAction = organizationAction(createAnnotation);
export const updateAnnotationAction = organizationAction(updateAnnotation);
export const deleteAnnotationAction = organizationAction(deleteAnnotation);
