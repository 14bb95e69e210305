import { createUser } from "@/lib/accounts/cross-tenant/create-user";
import { invitationAccepted, invitationCreated, memberEntered } from "@/lib/organizations/audit-actions";
import { foundOrganization } from "@/lib/organizations/found-organization";
import { issueApiKey } from "@/lib/organizations/issue-api-key";
import { changeRole } from "@/lib/organizations/members/change-role";
import { addMember } from "@/lib/organizations/members/membership";
import { hashPassword } from "@/lib/platform/crypto/password-hash";
import { ago, DAY } from "@/lib/platform/durations";
import { actorOf, type Caller, NO_ORIGIN } from "@/lib/platform/operations/caller";
import type { Role } from "@/lib/platform/operations/permissions";
import { between } from "./chance";
import { AGE_IN_DAYS, type Episode, type Team, type Teammate, transactAs } from "./story";

export const OWNER_EMAIL = "demo@example.com";

const AGENT = "Mozilla/5.0 (Macintosh; Intel Mac OS X 10.15; rv:144.0) Gecko/20100101 Firefox/144.0";

const JOINERS: { name: Teammate; role: Role; daysAgo: number }[] = [
  { name: "developer", role: "member", daysAgo: 147 },
  { name: "marketer", role: "member", daysAgo: 140 },
  { name: "admin", role: "member", daysAgo: 121 },
  { name: "analyst", role: "viewer", daysAgo: 58 },
];

/** Only the owner has a password. The others have accounts here, and join in their episodes. */
export async function foundSampleTeam(password: string): Promise<{ team: Team; slug: string }> {
  async function person(name: Teammate, role: Role, number: number): Promise<Omit<Caller, "organizationId">> {
    const email = name === "owner" ? OWNER_EMAIL : `${name}@example.com`;
    const passwordHash = name === "owner" ? await hashPassword(password) : undefined;
    const { id } = await createUser({ email, name: `Sample ${name}`, passwordHash, emailVerified: true }, NO_ORIGIN);
    const origin = { address: `198.51.100.${10 + number}`, userAgent: AGENT, requestId: null };
    return { userId: id, role, actor: { ...actorOf({ userId: id, email }), role }, origin };
  }
  const owner = await person("owner", "owner", 0);
  const founder = { actor: owner.actor, origin: { ...owner.origin, madeAt: ago(AGE_IN_DAYS * DAY) } };
  const { id: organizationId, slug } = await foundOrganization("Sample data", owner.userId, founder);
  const team = { owner: { ...owner, organizationId } } as Team;
  for (const [index, { name, role }] of JOINERS.entries()) {
    // The admin does nothing in the story until after their promotion.
    team[name] = { ...(await person(name, name === "admin" ? "admin" : role, index + 1)), organizationId };
  }
  await transactAs(team.owner)(({ db }) =>
    db.membership.updateMany({ where: { organizationId }, data: { createdAt: founder.origin.madeAt } }),
  );
  return { team, slug };
}

function joining(team: Team, { name, role, daysAgo }: (typeof JOINERS)[number]): Episode[] {
  const { organizationId, userId, actor } = team[name];
  const details = { target: { id: userId, label: actor.label }, metadata: { role } };
  const invite: Episode["act"] = (caller) => transactAs(caller)(async ({ audit }) => audit(invitationCreated, details));
  const join: Episode["act"] = (caller, createdAt) =>
    transactAs(caller)(async ({ db, audit }) => {
      await addMember(db, { organizationId, userId, role });
      await db.membership.updateMany({ where: { organizationId, userId }, data: { createdAt } });
      audit(invitationAccepted, details);
    });
  return [
    { daysAgo: daysAgo + 1, by: "owner", act: invite },
    { daysAgo, by: name, act: join },
  ];
}

function comingBack(by: Teammate, sinceDaysAgo: number): Episode[] {
  const act: Episode["act"] = (caller, lastActiveAt) =>
    transactAs(caller)(async ({ db, audit }) => {
      const { organizationId, userId } = caller;
      await db.membership.updateMany({ where: { organizationId, userId }, data: { lastActiveAt } });
      audit(memberEntered, { metadata: {} });
    });
  const episodes: Episode[] = [];
  for (let daysAgo = sinceDaysAgo - 6; daysAgo > 0; daysAgo -= between(4, 12)) episodes.push({ daysAgo, by, act });
  return episodes;
}

export function teamEpisodes(team: Team): Episode[] {
  const issueKey: Episode["act"] = (caller) =>
    transactAs(caller)((unit) =>
      issueApiKey(unit, {
        organizationId: caller.organizationId,
        creatorId: caller.userId,
        name: "Shop server",
        scopes: ["events:write", "shield:report"],
      }),
    );
  return [
    ...JOINERS.flatMap((joiner) => [...joining(team, joiner), ...comingBack(joiner.name, joiner.daysAgo)]),
    { daysAgo: 130, by: "developer", act: issueKey },
    { daysAgo: 118, by: "owner", act: (caller) => changeRole(caller, { id: team.admin.userId, role: "admin" }) },
  ];
}
