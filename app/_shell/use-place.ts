import { usePathname, useSearchParams } from "next/navigation";
import { type Place, placeOf } from "./places";

export function usePlace(): Place {
  return placeOf(usePathname(), useSearchParams());
}
