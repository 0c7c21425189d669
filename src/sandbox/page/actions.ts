import { z } from "zod";
import type { Channel, Interaction, Member, Message } from "../discord/index.js";
import type { Action, Outcome, Show, StreamerView } from "./client/protocol.js";
import { readCommandLine, valuesOf } from "./command-line.js";
import { modalView } from "./component-views.js";
import { suggest } from "./suggestions.js";

/** Someone whose stream the page can start, change and end. */
export interface StreamerControls {
  view(): StreamerView;
  /** Goes live with `show`, or changes to it when already live. */
  stream(show: Show): void;
  clip?(): void;
  end(): void;
}

const inChannel = { channel: z.string() };
const onMessage = { ...inChannel, message: z.string() };
const action: z.ZodType<Action> = z.discriminatedUnion("type", [
  z.object({
    type: z.literal("send"),
    ...inChannel,
    text: z.string().trim().min(1, "Type a message first.").max(4000, "That message is too long."),
    file: z.object({ name: z.string(), base64: z.string() }).optional(),
  }),
  z.object({ type: z.literal("suggest"), ...inChannel, text: z.string().max(4000) }),
  z.object({ type: z.literal("click"), ...onMessage, control: z.string(), values: z.array(z.string()) }),
  z.object({ type: z.literal("menu"), ...onMessage, command: z.string() }),
  z.object({
    type: z.literal("submit"),
    values: z.record(z.string(), z.union([z.string(), z.boolean(), z.array(z.string())])),
  }),
  z.object({
    type: z.literal("stream"),
    streamer: z.int(),
    show: z.object({ title: z.string().max(1000), category: z.string().max(1000) }),
  }),
  z.object({ type: z.literal(["end", "clip"]), streamer: z.int() }),
]);

/** Does in the sandbox what the person at the page asks for. */
export class Visitor {
  #awaitingModal?: Interaction;

  constructor(
    private readonly member: Member,
    private readonly streamers: readonly StreamerControls[],
  ) {}

  async act(request: unknown): Promise<Outcome> {
    const parsed = action.safeParse(request);
    if (!parsed.success) return { error: parsed.error.issues[0]?.message };
    try {
      return await this.#perform(parsed.data);
    } catch (error) {
      return { error: error instanceof Error ? error.message : String(error) };
    }
  }

  async #perform(action: Action): Promise<Outcome> {
    switch (action.type) {
      case "send":
        return this.#send(action);
      case "suggest":
        return { suggestions: await suggest(action.text, this.member, this.#channel(action)) };
      case "click":
        return this.#outcome(await this.member.click(this.#message(action), action.control, action.values));
      case "menu":
        return this.#outcome(await this.member.runOn(this.#message(action), action.command));
      case "submit":
        return this.#outcome(await found(this.#awaitingModal, "form").submit(action.values));
      case "stream":
        found(this.streamers[action.streamer], "streamer").stream(action.show);
        return {};
      case "clip":
        found(this.streamers[action.streamer], "streamer").clip?.();
        return {};
      case "end":
        found(this.streamers[action.streamer], "streamer").end();
        return {};
    }
  }

  async #send(action: Extract<Action, { type: "send" }>): Promise<Outcome> {
    const { text, file } = action;
    const { guild } = this.member;
    const channel = this.#channel(action);
    if (!text.startsWith("/")) {
      this.member.say(channel, text);
      return {};
    }
    const line = readCommandLine(text, guild);
    if (!line) return { error: "There is no such command. Type / to see them all." };
    const upload = file && { name: file.name, data: Buffer.from(file.base64, "base64") };
    return this.#outcome(await this.member.run(channel, line.command.path, valuesOf(line, guild, upload)));
  }

  #outcome(interaction: Interaction): Outcome {
    if (!interaction.modal) return {};
    this.#awaitingModal = interaction;
    return { modal: modalView(interaction.modal, this.member.guild) };
  }

  #channel({ channel }: { channel: string }): Channel {
    const { guild, id } = this.member;
    const chat = guild.world.directChats.get(id);
    return found(chat?.id === channel ? chat : guild.channels.get(channel), "channel");
  }

  #message(action: { channel: string; message: string }): Message {
    return found(this.#channel(action).log.get(action.message), "message");
  }
}

function found<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new Error(`There is no such ${what}.`);
  return value;
}
