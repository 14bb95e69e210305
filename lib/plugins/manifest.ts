import type { z } from "zod";
import type { RouteOptions } from "@/lib/platform/http/route";
import { expose, type Manifest } from "@/lib/platform/manifest";
import { deleteCustomProps, putCustomProps } from "./custom-props";
import { getFunnel, listFunnels, putFunnel } from "./funnels";
import { deleteGoals, getGoal, listGoals, putGoals } from "./goals";
import { BASE_PATH, urlOf } from "./pagination";
import { createPluginToken } from "./plugin-tokens";
import { getScriptConfiguration, putScriptConfiguration } from "./script-configuration";
import { getSharedLink, listSharedLinks, putSharedLink } from "./shared-links";

// Plausible's Plugins API, which its WordPress plugin calls. `capabilities` needs no token, so the HTTP server answers it.

const dialect = "plausible-plugins";

/** Answers 201, with a `Location` for each thing found or made. */
function created<Output extends z.ZodType>(pathsOf: (output: z.output<Output>) => string[]): RouteOptions<Output> {
  return {
    dialect,
    status: 201,
    answers: (output) => ({ 201: output }),
    respond(output) {
      const headers = pathsOf(output).map((path): [string, string] => ["location", urlOf(path)]);
      return Response.json(output, { status: 201, headers });
    },
  };
}

type GoalsOutput = typeof putGoals.definition.output;

function pathsOfGoals(output: z.output<GoalsOutput>): string[] {
  return ("goals" in output ? output.goals : [output]).map(({ goal }) => `goals/${goal.id}`);
}

export const manifest: Manifest = {
  operations: [
    expose(createPluginToken, { route: "POST /api/v1/sites/{domain}/plugin-tokens", status: 201 }),
    expose(getScriptConfiguration, { route: `GET ${BASE_PATH}/tracker_script_configuration`, dialect }),
    expose(putScriptConfiguration, { route: `PUT ${BASE_PATH}/tracker_script_configuration`, dialect }),
    expose(listGoals, { route: `GET ${BASE_PATH}/goals`, dialect }),
    expose(getGoal, { route: `GET ${BASE_PATH}/goals/{id}`, dialect }),
    expose(putGoals, { route: `PUT ${BASE_PATH}/goals`, ...created<GoalsOutput>(pathsOfGoals) }),
    expose(deleteGoals, {
      route: [`DELETE ${BASE_PATH}/goals`, `DELETE ${BASE_PATH}/goals/{id}`],
      dialect,
      status: 204,
    }),
    expose(listFunnels, { route: `GET ${BASE_PATH}/funnels`, dialect }),
    expose(getFunnel, { route: `GET ${BASE_PATH}/funnels/{id}`, dialect }),
    expose(putFunnel, {
      route: `PUT ${BASE_PATH}/funnels`,
      ...created<typeof putFunnel.definition.output>(({ funnel }) => [`funnels/${funnel.id}`]),
    }),
    expose(listSharedLinks, { route: `GET ${BASE_PATH}/shared_links`, dialect }),
    expose(getSharedLink, { route: `GET ${BASE_PATH}/shared_links/{id}`, dialect }),
    expose(putSharedLink, {
      route: `PUT ${BASE_PATH}/shared_links`,
      ...created<typeof putSharedLink.definition.output>(({ shared_link }) => [`shared_links/${shared_link.id}`]),
    }),
    expose(putCustomProps, { route: `PUT ${BASE_PATH}/custom_props`, dialect, status: 201 }),
    expose(deleteCustomProps, { route: `DELETE ${BASE_PATH}/custom_props`, dialect, status: 204 }),
  ],
};
