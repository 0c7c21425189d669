import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Failure } from "../api.js";
import type { Action } from "../state/requests.js";
import { texts } from "../texts/index.js";

const FailureContext = createContext<Failure | undefined>(undefined);

interface FormProps {
  action: Action;
  onSubmit(): Promise<unknown>;
  /** What is wrong with the input so far, before it is sent. */
  early?: Failure;
  /** Loads what someone else has saved, under what was typed here. */
  onStale?(): Promise<void>;
  buttons?: ComponentChildren;
  class?: string;
  children: ComponentChildren;
}

/** Shows a failure beside the field that it names, or else above the buttons. */
export function Form({ action, onSubmit, early, onStale, buttons, children, ...rest }: FormProps): VNode {
  const form = useRef<HTMLFormElement>(null);
  const failure = action.failure ?? early;
  const [isBesideField, setIsBesideField] = useState(true);
  useLayoutEffect(() => {
    const field = form.current?.querySelector<HTMLElement>("[aria-invalid=true]");
    setIsBesideField(Boolean(field));
    field?.closest("details")?.setAttribute("open", "");
    if (action.failure) (field?.querySelector("input") ?? field)?.focus();
  }, [failure]);
  const canReload = failure?.isStale && onStale;
  const alert = failure && !isBesideField && (
    <div class="note danger" role="alert">
      <span>{canReload ? texts.trouble.stale : failure.message}</span>
      {canReload && (
        <button type="button" onClick={() => action.run(onStale)}>
          {texts.trouble.loadLatest}
        </button>
      )}
    </div>
  );
  return (
    <form
      ref={form}
      class={rest.class ?? "stack"}
      noValidate
      onInput={() => action.failure?.problem?.field && action.clear()}
      onSubmit={(event) => {
        event.preventDefault();
        action.run(onSubmit);
      }}
    >
      <FailureContext.Provider value={failure}>{children}</FailureContext.Provider>
      {(alert || buttons) && (
        <div class="form-end">
          {alert}
          {buttons && <div class="line wrap">{buttons}</div>}
        </div>
      )}
    </form>
  );
}

/** What ties a control to its label, hint and error. */
export interface Wiring {
  id: string;
  "aria-labelledby": string;
  "aria-describedby": string;
  "aria-invalid": boolean;
}

interface FieldProps {
  /** Its name in the API's requests. */
  name: string;
  label: string;
  hint?: string;
  /** Shown at the end of the label's line. */
  aside?: ComponentChildren;
  isSwitch?: boolean;
  /** Said of a value of the wrong shape, for which the API has only words for programmers. */
  malformed?: string;
  children(wiring: Wiring): VNode;
}

export function Field({ name, label, hint, aside, isSwitch, malformed, children }: FieldProps): VNode {
  const id = useId();
  const failure = useContext(FailureContext);
  const message = (failure?.problem?.code === "invalid-request" && malformed) || failure?.message;
  const error = failure?.problem?.field?.split(".").includes(name) ? message : undefined;
  const control = children({
    id,
    "aria-labelledby": `${id}-label`,
    "aria-describedby": `${id}-notes`,
    "aria-invalid": Boolean(error),
  });
  return (
    <div class={isSwitch ? "entry with-switch" : "entry"}>
      <div class="line">
        {isSwitch && control}
        <label id={`${id}-label`} for={id} class="grow">
          {label}
        </label>
        {aside}
      </div>
      {!isSwitch && control}
      <div id={`${id}-notes`} class="entry-notes">
        {error && (
          <p class="error" role="alert">
            {error}
          </p>
        )}
        {hint && <p class="muted">{hint}</p>}
      </div>
    </div>
  );
}

export function Submit({
  action,
  label,
  danger,
}: {
  action: Action;
  label: string;
  danger?: boolean;
}): VNode {
  return (
    <button type="submit" class={danger ? "destructive" : "primary"} aria-busy={action.busy}>
      {label}
    </button>
  );
}
