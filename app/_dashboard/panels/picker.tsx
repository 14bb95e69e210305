import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { Choice } from "@/app/_ui/choice";
import { Menu } from "@/app/_ui/menu";
import { useDashboard } from "../context";

interface PickerProps {
  label: string;
  param: string;
  chosen: string;
  options: [value: string, name: string][];
  children?: ReactNode;
}

/** A row at the top of a panel, with a menu that sets one URL parameter. */
export function Picker({ label, param, chosen, options, children }: PickerProps): ReactNode {
  const { go } = useDashboard();
  const trigger = (
    <Button size="small" className="min-w-0 shrink">
      <span className="text-muted">{label}</span>
      <span className="truncate">{new Map(options).get(chosen) ?? chosen}</span>
      <ChevronDown aria-hidden className="text-muted" />
    </Button>
  );
  return (
    <div className="flex h-12 items-center justify-between gap-3">
      <Menu trigger={trigger}>
        {options.map(([value, name]) => (
          <Choice key={value} isChosen={value === chosen} onSelect={() => go({ params: { [param]: value } })}>
            {name}
          </Choice>
        ))}
      </Menu>
      {children}
    </div>
  );
}
