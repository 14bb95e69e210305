import { createCore } from "../core";
import { attempt } from "../guard";
import { install, tagOptions } from "./page-global";
import type { Served } from "./served";

// The small script: pageviews, engagement and custom events.

declare const served: Served;

attempt(() => install(createCore(Object.assign(tagOptions(), served))));
