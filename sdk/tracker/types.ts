export type Props = Record<string, string | number | boolean | null | undefined>;

export interface Revenue {
  amount: number | string;
  currency: string;
}

/** An Events API body, under the short names. Hooks may add fields. */
export interface Payload {
  n: string;
  u: string;
  d?: string;
  r?: string | null;
  p?: Props;
  [field: string]: unknown;
}

/** Gets the response's status, or the network's error, or nothing if the event was ignored. */
export type Callback = (result?: { status: number } | { error: unknown }) => void;

export interface EventOptions {
  props?: Props;
  revenue?: Revenue;
  /** False leaves a bounce a bounce. */
  interactive?: boolean;
  url?: string;
  u?: string;
  /** The older name for props. */
  meta?: Props;
  /** Makes a repeat of this event count once. */
  eventId?: string;
  callback?: Callback;
}

export type Track = (name: string, options?: EventOptions) => void;
export type Transport = (payload: Payload, callback?: Callback) => void;

/** Changes a payload just before it is sent. Unlike `transformRequest`, it also sees engagement. */
export type Hook = (payload: Payload) => void;

export interface CoreOptions {
  /** The page's host, if absent. */
  domain?: string;
  endpoint: string;
  hashBasedRouting?: boolean;
  /** Also counts a pageview when `history.replaceState` leads to another page. */
  trackReplaceState?: boolean;
  autoCapturePageviews?: boolean;
  /** Also lifts the rule that ignores automated browsers. */
  captureOnLocalhost?: boolean;
  /** False silences the warning about an ignored event. */
  logging?: boolean;
  /** Logs each payload to the console. */
  debug?: boolean;
  customProperties?: Props | ((eventName: string) => Props);
  /** Returns the payload to send, or something falsy to drop the event. */
  transformRequest?: (payload: Payload) => Payload | null | undefined | false;
  hooks?: Hook[];
}

export interface Options extends CoreOptions {
  outboundLinks?: boolean;
  fileDownloads?: boolean | { fileExtensions: string[] };
  formSubmissions?: boolean;
  taggedEvents?: boolean;
  /** Sends `404` from a page that was served with that status. */
  track404Pages?: boolean;
  /** Gathers events for a second, or for this many milliseconds, and sends them together. */
  batch?: boolean | number;
}

export interface Tracker extends Track {
  /** Stops tracking in this browser, on this site, until `optIn`. */
  optOut(): void;
  optIn(): void;
  /** Push to this to amend every later payload. */
  hooks: Hook[];
  /** Sends a waiting batch now. Present when batching is on. */
  flush?(): void;
}
