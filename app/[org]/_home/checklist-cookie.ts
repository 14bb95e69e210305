/** Its path is the organization's, so each has its own. */
export const CHECKLIST_COOKIE = "gatehouse-checklist-hidden";
