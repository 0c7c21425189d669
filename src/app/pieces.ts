import { container, Events } from "@sapphire/framework";
import { SubcommandPluginEvents } from "@sapphire/plugin-subcommands";
import { GatewayDispatchEvents } from "discord.js";
import { DashboardCommand } from "../commands/dashboard.js";
import { FollowCommand } from "../commands/follow.js";
import { HelpCommand } from "../commands/help.js";
import { SettingsCommand } from "../commands/settings.js";
import { StreamCommand } from "../commands/stream.js";
import { WatchCommand } from "../commands/watch.js";
import { WatchesCommand } from "../commands/watches.js";
import { CheckRolesButton } from "../interaction-handlers/check-roles-button.js";
import { ConfirmRoleButton } from "../interaction-handlers/confirm-role-button.js";
import { DefaultsTextButton } from "../interaction-handlers/defaults-text-button.js";
import { DefaultsTextForm } from "../interaction-handlers/defaults-text-form.js";
import { EraseButton } from "../interaction-handlers/erase-button.js";
import { NewRoleButton } from "../interaction-handlers/new-role-button.js";
import { NotifyButton } from "../interaction-handlers/notify-button.js";
import { UnfollowButton } from "../interaction-handlers/unfollow-button.js";
import { WatchAnswerButton } from "../interaction-handlers/watch-answer-button.js";
import { WatchPageButton } from "../interaction-handlers/watch-page-button.js";
import { WatchStatusButton } from "../interaction-handlers/watch-status-button.js";
import { WatchTextButton } from "../interaction-handlers/watch-text-button.js";
import { WatchTextForm } from "../interaction-handlers/watch-text-form.js";
import { ChannelCreateListener } from "../listeners/channel-create.js";
import { ChannelDeleteListener } from "../listeners/channel-delete.js";
import { ChannelUpdateListener } from "../listeners/channel-update.js";
import { GuildDeleteListener } from "../listeners/guild-delete.js";
import { GuildRefreshListener } from "../listeners/guild-refresh.js";
import { InteractionCreateListener } from "../listeners/interaction-create.js";
import { InteractionErrorListener } from "../listeners/interaction-error.js";
import { MemberUpdateListener } from "../listeners/member-update.js";
import { MessageCreateListener } from "../listeners/message-create.js";
import { MessageDeleteListener } from "../listeners/message-delete.js";
import { MessageUpdateListener } from "../listeners/message-update.js";
import { RawInteractionListener } from "../listeners/raw-interaction.js";
import { ReadyListener } from "../listeners/ready.js";
import { RoleUpdateListener } from "../listeners/role-update.js";
import { SessionStartListener } from "../listeners/session-start.js";
import { ThreadDeleteListener } from "../listeners/thread-delete.js";
import { ThreadUpdateListener } from "../listeners/thread-update.js";
import { UnknownCommandListener } from "../listeners/unknown-command.js";
import { ManageServerPrecondition } from "../preconditions/manage-server.js";
import { ManageWatchesPrecondition } from "../preconditions/manage-watches.js";
import { RateLimitPrecondition } from "../preconditions/rate-limit.js";

/** Every Sapphire piece, by store and by name. */
const PIECES = {
  commands: {
    stream: StreamCommand,
    follow: FollowCommand,
    watch: WatchCommand,
    watches: WatchesCommand,
    settings: SettingsCommand,
    dashboard: DashboardCommand,
    help: HelpCommand,
  },
  "interaction-handlers": {
    "watch-page-button": WatchPageButton,
    "watch-status-button": WatchStatusButton,
    "watch-answer-button": WatchAnswerButton,
    "watch-text-button": WatchTextButton,
    "watch-text-form": WatchTextForm,
    "defaults-text-button": DefaultsTextButton,
    "defaults-text-form": DefaultsTextForm,
    "check-roles-button": CheckRolesButton,
    "confirm-role-button": ConfirmRoleButton,
    "erase-button": EraseButton,
    "new-role-button": NewRoleButton,
    "notify-button": NotifyButton,
    "unfollow-button": UnfollowButton,
  },
  preconditions: {
    ManageServer: ManageServerPrecondition,
    ManageWatches: ManageWatchesPrecondition,
    RateLimit: RateLimitPrecondition,
  },

  // A listener's name is its event. Events that share a job share a class.
  listeners: {
    [Events.ClientReady]: ReadyListener,
    [Events.GuildCreate]: GuildRefreshListener,
    [Events.GuildAvailable]: GuildRefreshListener,
    [Events.GuildDelete]: GuildDeleteListener,
    [Events.GuildMemberUpdate]: MemberUpdateListener,
    [Events.GuildRoleUpdate]: RoleUpdateListener,
    [Events.GuildRoleDelete]: GuildRefreshListener,
    [Events.ChannelCreate]: ChannelCreateListener,
    [Events.ChannelUpdate]: ChannelUpdateListener,
    [Events.ChannelDelete]: ChannelDeleteListener,
    [Events.MessageCreate]: MessageCreateListener,
    [Events.InteractionCreate]: InteractionCreateListener,
    [Events.ChatInputCommandError]: InteractionErrorListener,
    [Events.ChatInputCommandDenied]: InteractionErrorListener,
    [Events.ContextMenuCommandError]: InteractionErrorListener,
    [Events.ContextMenuCommandDenied]: InteractionErrorListener,
    [Events.CommandAutocompleteInteractionError]: InteractionErrorListener,
    [Events.InteractionHandlerError]: InteractionErrorListener,
    [Events.InteractionHandlerParseError]: InteractionErrorListener,
    [SubcommandPluginEvents.ChatInputSubcommandError]: InteractionErrorListener,
    [SubcommandPluginEvents.ChatInputSubcommandDenied]: InteractionErrorListener,
    [SubcommandPluginEvents.ChatInputSubcommandNoMatch]: UnknownCommandListener,
    [Events.UnknownChatInputCommand]: UnknownCommandListener,
    [Events.UnknownContextMenuCommand]: UnknownCommandListener,
    [GatewayDispatchEvents.Ready]: SessionStartListener,
    [GatewayDispatchEvents.InteractionCreate]: RawInteractionListener,
    // The client reports these only of what it has cached, which is no message and no long-archived thread.
    [GatewayDispatchEvents.MessageUpdate]: MessageUpdateListener,
    [GatewayDispatchEvents.MessageDelete]: MessageDeleteListener,
    [GatewayDispatchEvents.MessageDeleteBulk]: MessageDeleteListener,
    [GatewayDispatchEvents.ThreadCreate]: ThreadUpdateListener,
    [GatewayDispatchEvents.ThreadUpdate]: ThreadUpdateListener,
    [GatewayDispatchEvents.ThreadDelete]: ThreadDeleteListener,
  },
};

export async function loadPieces(): Promise<void> {
  for (const store of Object.keys(PIECES) as (keyof typeof PIECES)[]) {
    for (const [name, piece] of Object.entries(PIECES[store])) {
      await container.stores.loadPiece({ store, name, piece });
    }
  }
}
