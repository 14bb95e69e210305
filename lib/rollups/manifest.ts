import type { Manifest } from "@/lib/platform/manifest";
import * as jobs from "./jobs";

export const manifest: Manifest = { operations: [], jobs };
