/** What a table holds, and what becomes of it. `docs/privacy.md` is made from these, and tests hold the code to them. */
export interface Lifecycle {
  /** A row goes when its owner is deleted, unless it `outlivesOwner`. */
  owner: "site" | "organization" | "account" | "instance";
  /** What is stored, and why. */
  holds: string;
  /** How long a row lives if nobody deletes it. */
  keptFor: string;
  outlivesOwner?: true;
  /** The setting that removes old rows. */
  retention?: "site" | "clicks" | "audit";
  /** A site's reset removes that site's rows. */
  reset?: true;
  /** Forgetting a person removes their rows. */
  forget?: true;
  /** Whether the organization's archive has it. */
  exported: boolean;
  backedUp: boolean;
}

type Rules = Partial<Omit<Lifecycle, "owner" | "holds">>;

function ownedBy(owner: Lifecycle["owner"], exported: boolean): (holds: string, rules?: Rules) => Lifecycle {
  return (holds, rules) => ({ owner, holds, keptFor: "until deleted", exported, backedUp: true, ...rules });
}

// Unless a table says otherwise, it stays until it is deleted, is backed up, and is exported if a tenant owns it.
export const ofSite = ownedBy("site", true);
export const ofOrganization = ownedBy("organization", true);
export const ofAccount = ownedBy("account", false);
export const ofInstance = ownedBy("instance", false);

/** Short-lived state, which is of no use in an archive. */
export function workingState(keptFor: string): Rules {
  return { keptFor, exported: false };
}

/** Made from other tables, and made again when those change. */
export const DERIVED: Rules = { ...workingState("about 20 minutes past a change to its days"), backedUp: false };
