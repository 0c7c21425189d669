/** What the page and its server tell each other. The server does the thinking; the page only draws. */

import type { EmbedView, Rich } from "../../../message-view/views.js";

export interface SelectView {
  kind: "select";
  id: string;
  placeholder: string;
  multiple: boolean;
  disabled: boolean;
  options: { label: string; value: string; selected: boolean }[];
}

export interface ButtonView {
  kind: "button";
  label: string;
  style: string;
  disabled: boolean;
  id?: string;
  href?: string;
}

export interface MessageView {
  id: string;
  author: string;
  avatar: string;
  fromBot: boolean;
  at: number;
  /** What it answers: a command or another message. */
  cause?: string;
  content: Rich;
  embeds: EmbedView[];
  rows: (ButtonView | SelectView)[][];
  files: { name: string; href: string }[];
  edited: boolean;
  pinned: boolean;
  ephemeral: boolean;
  loading: boolean;
  mentionsYou: boolean;
}

export interface ChannelView {
  id: string;
  name: string;
  isThread: boolean;
  messages: MessageView[];
}

export interface Show {
  title: string;
  category: string;
}

export interface StreamerView {
  name: string;
  links: { platform: string; url: string }[];
  show: Show;
  /** Its stream has no title or category to set. */
  isUntitled?: boolean;
  live: boolean;
  hasClips?: boolean;
}

export interface Example {
  label: string;
  text: string;
}

export interface PageState {
  server: string;
  notice: string;
  channels: ChannelView[];
  /** The commands in a message's Apps menu. */
  messageCommands: string[];
  examples: Example[];
  streamers: StreamerView[];
}

export type InputView =
  | SelectView
  | { kind: "checkbox"; id: string; checked: boolean }
  | { kind: "line" | "paragraph"; id: string; value: string; placeholder: string; maxLength: number };

export interface ModalView {
  title: string;
  fields: { label: string; description: Rich; input?: InputView }[];
}

export interface Suggestion {
  label: string;
  description: string;
  /** The whole line, once the suggestion is taken. */
  text: string;
}

export type Action =
  | { type: "send"; channel: string; text: string; file?: { name: string; base64: string } }
  | { type: "suggest"; channel: string; text: string }
  | { type: "click"; channel: string; message: string; control: string; values: string[] }
  | { type: "menu"; channel: string; message: string; command: string }
  | { type: "submit"; values: Record<string, string | boolean | string[]> }
  | { type: "stream"; streamer: number; show: Show }
  | { type: "end" | "clip"; streamer: number };

export interface Outcome {
  error?: string;
  modal?: ModalView;
  suggestions?: Suggestion[];
}
