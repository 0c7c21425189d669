import type { VNode } from "preact";
import { formatChannel, formatRole } from "../format.js";
import { useServer } from "../state/server.js";
import { texts } from "../texts/index.js";
import type { Wiring } from "./form.js";

// Each control reports on `input`. A form redraws on that event, which would undo a choice before `change` came.

export interface InputProps<Value> extends Wiring {
  value: Value;
  onChange(value: Value): void;
}

export type Choice = readonly [value: string, label: string];

export function TextInput({
  onChange,
  ...rest
}: InputProps<string> & { placeholder?: string; inputMode?: "numeric" }): VNode {
  return (
    <input
      {...rest}
      type="text"
      autocomplete="off"
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  );
}

export function TextArea({ onChange, ...rest }: InputProps<string>): VNode {
  return <textarea {...rest} rows={2} onInput={(event) => onChange(event.currentTarget.value)} />;
}

export function Switch({ value, onChange, ...rest }: InputProps<boolean>): VNode {
  return (
    <input
      {...rest}
      type="checkbox"
      class="switch"
      checked={value}
      onInput={(event) => onChange(event.currentTarget.checked)}
    />
  );
}

interface SelectProps extends Partial<Wiring> {
  "aria-label"?: string;
  value: string;
  onChange(value: string): void;
  choices: readonly Choice[];
  /** What to call a value that is not among the choices. */
  missing?: string;
}

export function Select({ choices, missing, onChange, ...rest }: SelectProps): VNode {
  return (
    <select {...rest} onInput={(event) => onChange(event.currentTarget.value)}>
      {!choices.some(([value]) => value === rest.value) && <option value={rest.value}>{missing}</option>}
      {choices.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

/** With `none`, the empty value is offered under that label. */
export function ChannelSelect({ none, ...rest }: InputProps<string> & { none?: string }): VNode {
  const { channels } = useServer();
  const choices = channels.map(
    ({ id, name, parent }): Choice => [id, formatChannel(name) + (parent ? ` (${parent})` : "")],
  );
  return (
    <Select
      {...rest}
      choices={none ? [["", none], ...choices] : choices}
      missing={texts.common.hiddenChannel}
    />
  );
}

/** Only the role of a kind can be undefined, which leaves that kind to the other pings. */
export function RoleSelect({
  value,
  onChange,
  ...rest
}: Omit<InputProps<string | null>, "value"> & { value: string | null | undefined }): VNode {
  const choices = useServer().roles.map(({ id, name }): Choice => [id, formatRole(name)]);
  return (
    <Select
      {...rest}
      value={value === undefined ? "unset" : (value ?? "")}
      onChange={(id) => onChange(id || null)}
      choices={[["", texts.common.none], ...choices]}
      missing={value === undefined ? texts.options.usualPings : texts.common.deletedRole}
    />
  );
}

/** The chosen roles, each a button that removes it, and a list to add from. */
export function RoleList({ value, onChange, ...rest }: InputProps<string[]>): VNode {
  const names = new Map(useServer().roles.map(({ id, name }) => [id, formatRole(name)]));
  const chosen = (id: string): VNode => {
    const name = names.get(id) ?? texts.common.deletedRole;
    return (
      <button
        key={id}
        type="button"
        aria-label={texts.options.removeRole(name)}
        onClick={() => onChange(value.filter((one) => one !== id))}
      >
        {name} ×
      </button>
    );
  };
  return (
    <div class="line wrap role-list">
      {value.map(chosen)}
      <Select
        {...rest}
        value=""
        onChange={(id) => id && onChange([...value, id])}
        choices={[["", texts.options.addRole], ...[...names].filter(([id]) => !value.includes(id))]}
      />
    </div>
  );
}

/** A picker cannot be empty, so the text beside it is what counts. */
export function ColourInput(props: InputProps<string>): VNode {
  const { value, onChange } = props;
  return (
    <div class="line colour">
      <input
        type="color"
        aria-label={texts.options.pickColour}
        value={/^#[\da-f]{6}$/i.test(value) ? value : "#808080"}
        onInput={(event) => onChange(event.currentTarget.value.toUpperCase())}
      />
      <TextInput {...props} placeholder="#RRGGBB" />
    </div>
  );
}

export function Checkboxes({
  value,
  onChange,
  choices,
  ...rest
}: InputProps<string[]> & { choices: Choice[] }): VNode {
  return (
    <fieldset {...rest} class="line wrap">
      {choices.map(([choice, label]) => (
        <label key={choice} class="tick">
          <input
            type="checkbox"
            checked={value.includes(choice)}
            onInput={(event) =>
              onChange(
                event.currentTarget.checked ? [...value, choice] : value.filter((one) => one !== choice),
              )
            }
          />
          {label}
        </label>
      ))}
    </fieldset>
  );
}
