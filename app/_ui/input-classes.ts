/** 16 px on phones, because iOS zooms in on anything smaller. */
export const INPUT_CLASSES =
  "h-9 w-full min-w-0 rounded-lg border border-line-strong bg-surface px-3 text-base shadow-xs outline-offset-0 placeholder:text-muted disabled:opacity-60 aria-invalid:border-danger sm:text-sm";
