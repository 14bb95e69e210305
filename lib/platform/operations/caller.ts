import type { ActorType } from "../prisma/enums";
import { type Permission, type Role, roleCan } from "./permissions";

export interface Actor {
  type: ActorType;
  id: string | null;
  label: string | null;
  role?: Role;
}

/** Where a request came from. The address is the verified one. */
export interface Origin {
  address: string | null;
  userAgent: string | null;
  requestId: string | null;
}

export const SYSTEM_ACTOR: Actor = { type: "system", id: null, label: null };
export const ANONYMOUS_ACTOR: Actor = { type: "anonymous", id: null, label: null };
export const NO_ORIGIN: Origin = { address: null, userAgent: null, requestId: null };

export interface SignedInUser {
  userId: string;
  email: string;
  name: string;
  emailVerified: boolean;
  /** If true, this session has passed the second factor too, because adding one ends all other sessions. */
  hasSecondFactor: boolean;
  deleteAt: Date | null;
  session: { id: string; sudoAt: Date | null; lastOrganizationId: string | null };
  origin: Origin;
}

/** A person or an API key acting in one organization, as read from the database for this request. */
export interface Caller {
  organizationId: string;
  /** For a key, its creator and that person's role as of now. */
  userId: string;
  role: Role;
  actor: Actor;
  origin: Origin;
  session?: SignedInUser["session"];
  key?: { scopes: readonly string[]; siteId: string | null };
}

export const ALL_SCOPES = "*";

export function callerCan({ role, key }: Caller, permission: Permission): boolean {
  return roleCan(role, permission) && (!key || key.scopes.includes(ALL_SCOPES) || key.scopes.includes(permission));
}

export function actorOf(user: { userId: string; email: string }): Actor {
  return { type: "user", id: user.userId, label: user.email };
}
