import type { ReactNode } from "react";
import { SelectField } from "@/app/_ui/fields";

export function ActionField({ value }: { value?: string }): ReactNode {
  return (
    <SelectField name="action" label="Action" defaultValue={value} hint="A person passes the check; a script does not.">
      <option value="challenge">Show a check</option>
      <option value="block">Block</option>
    </SelectField>
  );
}
