// The least that a bot on our libraries can be: it loads them, connects with our intents, and does nothing.
import "@keyv/sqlite";
import { SapphireClient } from "@sapphire/framework";
import { Events, GatewayIntentBits } from "discord.js";
import { pino } from "pino";
import { answerWithVitals } from "./vitals.js";

answerWithVitals();
const { Guilds, GuildMessages, MessageContent } = GatewayIntentBits;
const client = new SapphireClient({
  intents: [Guilds, GuildMessages, MessageContent],
  shards: "auto",
  rest: { api: process.env.DISCORD_API_URL },
  baseUserDirectory: null,
});
client.on(Events.ClientReady, () => pino().info("Connected to Discord"));
await client.login(process.env.DISCORD_TOKEN);
