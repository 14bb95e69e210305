"use server";

import { organizationAction } from "@/app/_server/actions";
import { deleteGoal } from "@/lib/sites/goals/delete-goal";
import { putGoal } from "@/lib/sites/goals/put-goal";
import { updateGoal } from "@/lib/sites/goals/update-goal";
import { suggestGoals } from "@/lib/stats/suggest-goals";

export const deleteGoalAction = organizationAction(deleteGoal);
export const putGoalAction = organizationAction(putGoal);
export const updateGoalAction = organizationAction(updateGoal);
export const suggestGoalsAction = organizationAction(suggestGoals);
