export interface Finding {
  subject: string;
  /** A `warning` costs one feature, and `off` is the operator's choice. Only `failed` fails the command. */
  status: "ok" | "off" | "warning" | "failed";
  detail: string;
  fix?: string;
}
