/** What a message says. All of it is plain text: rendering escapes it. */
export interface Mail {
  to: string;
  subject: string;
  paragraphs: string[];
  /** Shown after the paragraphs. Columns after the first are aligned right, for numbers. */
  tables?: { header: string[]; rows: string[][] }[];
  action?: { label: string; url: string };
  /** Small print, such as how long a link lasts or how to unsubscribe. */
  footer?: { text: string; link?: { label: string; url: string } };
  /** Extra headers, such as `List-Unsubscribe`. */
  headers?: Record<string, string>;
}
