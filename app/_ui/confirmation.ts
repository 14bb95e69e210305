const OUTCOMES = new Map(
  Object.entries({
    Accept: "accepted",
    Add: "added",
    Archive: "archived",
    Ban: "banned",
    Change: "changed",
    Create: "created",
    Decline: "declined",
    Delete: "deleted",
    Disconnect: "disconnected",
    Dismiss: "dismissed",
    Lift: "lifted",
    Remove: "removed",
    Restore: "restored",
    Resume: "resumed",
    Revoke: "revoked",
    Save: "saved",
    Send: "sent",
    Start: "started",
    Suspend: "suspended",
    Transfer: "transferred",
    Unlink: "unlinked",
    Verify: "verified",
    Withdraw: "withdrawn",
  }),
);

/** What to say once a button has done its work: "Add goal" gives "Goal added". A longer label just gives "Done". */
export function confirmationOf(buttonLabel: string): string {
  const [, verb = "", thing = ""] = /^(\w+)(?: (?:an? |the )?(\w+))?$/.exec(buttonLabel.trim()) ?? [];
  const outcome = OUTCOMES.get(verb);
  if (!outcome) return "Done";
  const phrase = `${thing} ${outcome}`.trim();
  return phrase.charAt(0).toUpperCase() + phrase.slice(1);
}
