import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import { guestSchema } from "./guest-schema";
import { listAllGuests, listGuests } from "./list-guests";
import { putGuest } from "./put-guest";
import { removeGuest } from "./remove-guest";

const dialect = "plausible-sites";

export const manifest: Manifest = {
  operations: [
    expose(listGuests, { route: "GET /api/v1/sites/guests", dialect }),
    // The link and the warnings are for the page. The route keeps Plausible's shape.
    expose(putGuest, {
      route: "PUT /api/v1/sites/guests",
      dialect,
      answers: () => ({ 200: guestSchema }),
      respond: (guest) => Response.json(guestSchema.parse(guest)),
    }),
    expose(removeGuest, { route: "DELETE /api/v1/sites/guests/{email}", dialect }),
    expose(listAllGuests),
  ],
  auditActions,
};
