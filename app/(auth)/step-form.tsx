"use client";

import type { ReactNode } from "react";
import type { AccessStep } from "../_server/access-steps";
import { takeStep, takeStepWithPasskey } from "../_ui/access-step";
import { Form } from "../_ui/form";

interface StepFormProps {
  step: AccessStep;
  /** Sent along with the fields. */
  values?: Record<string, string | undefined>;
  successMessage?: string;
  children: ReactNode;
}

export function StepForm({ step, values, ...form }: StepFormProps): ReactNode {
  const take = step === "passkey" ? takeStepWithPasskey : takeStep;
  return <Form {...form} mayBeLeft action={(fields) => take(step, { ...fields, ...values })} />;
}
