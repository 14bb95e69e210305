"use server";

import { organizationAction } from "@/app/_server/actions";
import { deleteGoal, putGoal, updateGoal } from "@/lib/sites/operations";

export const deleteGoalAction = organizationAction(deleteGoal);
export const putGoalAction = organizationAction(putGoal);
export const updateGoalAction = organizationAction(updateGoal);
