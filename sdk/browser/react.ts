"use client";

import { useEffect } from "react";
import type { Track } from "../tracker/types";
import { current, init, type TrackingOptions } from "./index";

export { current };

/** Render it once, in the root layout. It follows client-side navigation by itself. */
export function Analytics(options: TrackingOptions): null {
  useEffect(() => void init(options));
  return null;
}

/** Sends a custom event. It does nothing until `Analytics` has mounted. */
export const track: Track = (name, options) => current()?.track(name, options);
