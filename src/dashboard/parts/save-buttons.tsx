import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Action } from "../state/requests.js";
import { texts } from "../texts/index.js";
import { Submit } from "./form.js";

interface Props {
  action: Action;
  label: string;
  isChanged: boolean;
  onDiscard(): void;
}

export function SaveButtons({ action, label, isChanged, onDiscard }: Props): VNode {
  useLayoutEffect(() => {
    const askFirst = (event: Event): void => event.preventDefault();
    if (isChanged) addEventListener("beforeunload", askFirst);
    return () => removeEventListener("beforeunload", askFirst);
  }, [isChanged]);
  const discard = (): void => {
    action.clear();
    onDiscard();
  };
  return (
    <>
      <Submit action={action} label={label} />
      {isChanged && (
        <button type="button" onClick={discard}>
          {texts.common.discard}
        </button>
      )}
      {isChanged && <span class="muted small">{texts.common.unsaved}</span>}
    </>
  );
}
