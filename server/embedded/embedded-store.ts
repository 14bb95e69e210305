import type { Supervised } from "../supervisor/supervise";

export interface EmbeddedStore extends Supervised {
  url: string;
}
