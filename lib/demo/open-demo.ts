import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import { settings } from "@/lib/platform/config/settings";
import { randomSecret } from "@/lib/platform/crypto/secrets";
import { type Caller, NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { sendSampleLogs, shieldEpisodes } from "./sample-bans";
import { addSampleCustomers } from "./sample-customers";
import { addSampleClicks, linkEpisodes } from "./sample-links";
import { addSampleLogTotals } from "./sample-log-totals";
import { addSampleTraffic, MAIN_DOMAIN, siteEpisodes } from "./sample-sites";
import { foundSampleTeam, OWNER_EMAIL, teamEpisodes } from "./sample-team";
import { playEpisodes } from "./story";

const stateSchema = z.object({
  password: z.string(),
  slug: z.string(),
  user_id: z.string(),
  organization_id: z.string(),
  /** When the generated traffic ends. */
  filled_until: z.number(),
});

type State = z.output<typeof stateSchema>;

export interface Demo {
  url: string;
  email: string;
  password: string;
  /** Generates the traffic of the time that has passed since the last call, or the last run. */
  catchUp(): Promise<void>;
}

function callerOf({ organization_id, user_id }: Pick<State, "organization_id" | "user_id">): Caller {
  return { organizationId: organization_id, userId: user_id, role: "owner", actor: SYSTEM_ACTOR, origin: NO_ORIGIN };
}

async function foundSampleOrganization(): Promise<State> {
  const password = randomSecret(12);
  const { team, slug } = await foundSampleTeam(password);
  await playEpisodes(team, [...teamEpisodes(team), ...siteEpisodes(), ...linkEpisodes(), ...shieldEpisodes()]);
  const ids = { user_id: team.owner.userId, organization_id: team.owner.organizationId };
  const caller = callerOf(ids);
  await addSampleCustomers(caller, await addSampleClicks(caller));
  await addSampleLogTotals(caller);
  await sendSampleLogs(caller);
  return { ...ids, slug, password, filled_until: 0 };
}

/** Makes the sample organization on the first run, and finds it again on later ones. */
export async function openDemo(): Promise<Demo> {
  const { DATA_DIR, BASE_URL } = settings();
  const file = path.join(DATA_DIR, "demo.json");
  const state = existsSync(file)
    ? stateSchema.parse(JSON.parse(readFileSync(file, "utf8")))
    : await foundSampleOrganization().catch((cause) => {
        throw new Error(`The sample data could not be made. Delete ${DATA_DIR} and try again. ${cause.message}`, {
          cause,
        });
      });
  function save(): void {
    writeFileSync(`${file}.new`, JSON.stringify(state), { mode: 0o600 });
    renameSync(`${file}.new`, file);
  }
  async function catchUp(): Promise<void> {
    const now = Date.now();
    await addSampleTraffic(callerOf(state), state.filled_until, now);
    state.filled_until = now;
    save();
  }
  save();
  await catchUp();
  return {
    url: `${BASE_URL}/${state.slug}/sites/${MAIN_DOMAIN}`,
    email: OWNER_EMAIL,
    password: state.password,
    catchUp,
  };
}
