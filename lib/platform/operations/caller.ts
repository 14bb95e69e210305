import type { ActorType } from "../prisma/enums";
import { type GuestRole, guestCan, type Permission, type RoleOrGuest, roleCan } from "./permissions";

export interface Actor {
  type: ActorType;
  id: string | null;
  label: string | null;
  role?: RoleOrGuest;
}

/** Where a request came from. The address is the verified one. */
export interface Origin {
  address: string | null;
  userAgent: string | null;
  requestId: string | null;
  /** When it was made, if not now. Only the demo sets this, to give its audit log a past. */
  madeAt?: Date;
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
  isOperator: boolean;
  /** Why an operator has suspended the account. */
  suspension: string | null;
  session: {
    id: string;
    sudoAt: Date | null;
    lastOrganizationId: string | null;
    /** The organization whose own issuer started this session. It opens no other, nor the account's settings. */
    confinedTo: string | null;
    /** By organization, when its issuer last vouched for this session, in milliseconds. */
    ssoSignIns: Record<string, number>;
    /** The visits that organizations' audit logs already hold. */
    entrances: string[];
  };
  origin: Origin;
}

/** A person or an API key acting in one organization, as read from the database for this request. */
export interface Caller {
  organizationId: string;
  /** For a key, its creator and that person's role as of now. */
  userId: string;
  role: RoleOrGuest;
  /** For a guest, the sites that they were invited to. */
  guestOf?: { siteId: string; role: GuestRole }[];
  actor: Actor;
  origin: Origin;
  session?: SignedInUser["session"];
  /** Set while the organization or the person is suspended, to what they are told. */
  suspension?: string;
  key?: { scopes: readonly string[]; siteId: string | null };
  /** Aborted when they stop waiting for the answer. Only reads heed it. */
  signal?: AbortSignal;
}

export const ALL_SCOPES = "*";

/** A guest must hold the permission on all of their sites. To ask about one site, narrow them with `onSite`. */
export function callerCan({ role, key, guestOf = [] }: Caller, permission: Permission): boolean {
  if (role === "guest") return guestOf.length > 0 && guestOf.every((site) => guestCan(site.role, permission));
  return roleCan(role, permission) && (!key || key.scopes.includes(ALL_SCOPES) || key.scopes.includes(permission));
}

/** The same caller, but a guest keeps only their access to this site. */
export function onSite(caller: Caller, siteId: string): Caller {
  return { ...caller, guestOf: caller.guestOf?.filter((site) => site.siteId === siteId) };
}

/** The same caller, but a guest keeps only the sites on which they hold the permission. */
export function wherePermitted(caller: Caller, permission: Permission): Caller {
  return { ...caller, guestOf: caller.guestOf?.filter((site) => guestCan(site.role, permission)) };
}

export function actorOf(user: { userId: string; email: string }): Actor {
  return { type: "user", id: user.userId, label: user.email };
}
