import type { VNode } from "preact";
import type { OptionInfo, OptionName, Options } from "../../http/api/contract/types.js";
import { Field } from "../parts/form.js";
import {
  Checkboxes,
  type Choice,
  ColourInput,
  type InputProps,
  RoleList,
  RoleSelect,
  Select,
  Switch,
  TextArea,
  TextInput,
} from "../parts/inputs.js";
import { texts } from "../texts/index.js";
import { type OptionEdits, RESET } from "./edits.js";

interface Props {
  infos: readonly OptionInfo[];
  /** The options that are set now. */
  own: Partial<Options>;
  /** Which default applies to the others. */
  fallback: "default" | "builtIn";
  edits: OptionEdits;
  onChange(edits: OptionEdits): void;
  /** Narrows the kinds to choose from. */
  kinds?: readonly string[];
}

/** A text that may be longer than this gets a box of several lines. */
const MAX_ONE_LINE = 256;

/** An option that has no label here goes by its name in the commands. */
export function labelOf(name: OptionName): string {
  return texts.options.labels[name] ?? name;
}

/** A field for each option, chosen by its type. Those of a section are folded away, unless one is asked for alone. */
export function OptionFields({ infos, own, fallback, edits, onChange, kinds }: Props): VNode {
  const chosenFor = ({ name }: OptionInfo): unknown => {
    const chosen = name in edits ? edits[name] : own[name];
    return chosen === RESET ? undefined : chosen;
  };
  const field = (info: OptionInfo): VNode => {
    const { name, type } = info;
    const chosen = chosenFor(info);
    const isSet = chosen !== undefined;
    const value = isSet ? chosen : info[fallback];
    const choices = type === "kinds" && kinds ? kinds : (info.choices ?? []);
    const hint = hintFor(info);
    const reset = isSet && (
      <button
        type="button"
        class="plain"
        aria-label={texts.options.resetOne(labelOf(name))}
        onClick={() => onChange({ ...edits, [name]: RESET })}
      >
        {texts.options.reset}
      </button>
    );
    return (
      <Field
        key={name}
        name={name}
        label={labelOf(name)}
        hint={hint}
        aside={reset}
        isSwitch={type === "boolean"}
      >
        {(wiring) =>
          inputFor(info, choices, {
            ...wiring,
            value,
            onChange: (next) => onChange({ ...edits, [name]: next }),
          })
        }
      </Field>
    );
  };
  const folded = (section: NonNullable<OptionInfo["section"]>): VNode => {
    const members = infos.filter((info) => info.section === section);
    const count = members.filter((info) => chosenFor(info) !== undefined).length;
    return (
      <details key={section} class="section">
        <summary>
          {texts.options.sections[section]}
          {count > 0 && <small>{texts.options.setCount(count)}</small>}
        </summary>
        <div>{members.map(field)}</div>
      </details>
    );
  };
  if (infos.length === 1) return <>{infos.map(field)}</>;
  return (
    <>
      {infos.filter(({ section }) => !section).map(field)}
      {[...new Set(infos.flatMap(({ section }) => section ?? []))].map(folded)}
    </>
  );
}

function hintFor({ name, type, description }: OptionInfo): string | undefined {
  if (type === "filter") return texts.options.filterHint;
  return type === "kinds" || type === "facts" ? undefined : (texts.options.hints[name] ?? description);
}

function inputFor(
  { type, format, max = 0 }: OptionInfo,
  values: readonly string[],
  { value, ...props }: InputProps<unknown>,
): VNode {
  const choices = values.map((one): Choice => [one, texts.options.choices[one] ?? one]);
  switch (type) {
    case "role":
      return <RoleSelect {...props} value={value as string | null | undefined} />;
    case "roles":
      return <RoleList {...props} value={value as string[]} />;
    case "text":
      if (format === "colour") return <ColourInput {...props} value={String(value)} />;
      if (format === "link" || max <= MAX_ONE_LINE) return <TextInput {...props} value={String(value)} />;
      return <TextArea {...props} value={String(value)} />;
    case "filter":
    case "languages":
      return (
        <TextArea
          {...props}
          value={(value as string[]).join("\n")}
          onChange={(text) => props.onChange(text.split("\n"))}
        />
      );
    case "facts":
    case "kinds":
      return (
        <Checkboxes
          {...props}
          value={(value as string[]).filter((kind) => values.includes(kind))}
          choices={choices}
        />
      );
    case "minutes":
    case "count":
      return <TextInput {...props} value={String(value)} inputMode="numeric" />;
    case "choice":
      return <Select {...props} value={String(value)} choices={choices} />;
    case "boolean":
      return <Switch {...props} value={Boolean(value)} />;
  }
}
