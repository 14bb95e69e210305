import type { ReactNode } from "react";
import { Disclosure } from "@/app/_ui/disclosure";
import { SelectField } from "@/app/_ui/fields";

const ENCODINGS = {
  "windows-1252": "Western",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-874": "Thai",
  macintosh: "Western, Mac",
  shift_jis: "Japanese",
  "euc-kr": "Korean",
  gbk: "Simplified Chinese",
  big5: "Traditional Chinese",
};

/** Answers to what a file can leave open. */
export function ReadingFields(): ReactNode {
  return (
    <Disclosure title="Encoding and date order">
      <SelectField name="encoding" label="Encoding" optional>
        <option value="">Detect</option>
        {Object.entries(ENCODINGS).map(([name, label]) => (
          <option key={name} value={name}>{`${label} (${name})`}</option>
        ))}
      </SelectField>
      <SelectField name="date_order" label="Date order" optional>
        <option value="">Detect</option>
        <option value="dmy">Day first (31/01/2024)</option>
        <option value="mdy">Month first (01/31/2024)</option>
      </SelectField>
    </Disclosure>
  );
}
