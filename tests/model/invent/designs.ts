import { HOUR, MINUTE } from "../../../src/util/time.js";
import { momentsOf } from "../facts.js";
import type { History, Subscription } from "../history.js";
import { Random } from "../random.js";

/** Its texts keep the words by which the witness tells whose message it is, and of what kind. */
const DESIGN: Subscription["options"] = {
  cardColour: "#123456",
  cardTitle: "Tonight: {TITLE}",
  cardDescription: "Playing {game}\\nfor {viewers}",
  cardFooter: "Our club",
  cardPicture: "small",
  cardPictureUrl: "https://pictures.example/banner.png",
  cardFacts: ["start", "duration"],
  cardButtons: "Shop | https://shop.example/",
  endMessage: "**{streamer}** says goodbye after {title}",
  reminderMessage: "**{streamer}** is coming {time}",
  uploadMessage: "**{streamer}** has a fresh upload",
};

/** Gives some watches a card and pings of their own. It draws by itself, so the rest of a seed's history is as it was. */
export function withDesigns(history: History): History {
  const random = new Random(history.seed + 1_000_003);
  const someTime = () =>
    Math.max(0, random.pick(momentsOf(history)) + random.between(-2 * MINUTE, 4 * MINUTE));
  history.server.timeZone = random.pick([undefined, "Asia/Kolkata", "Pacific/Honolulu"]);
  for (const subscription of history.subscriptions) {
    if (random.chance(0.3)) Object.assign(subscription.options, DESIGN);
    if (random.chance(0.3))
      subscription.pings = {
        friends: random.chance(0.6),
        here: random.chance(0.5),
        nightOwls: random.chance(0.6),
      };
    if (random.chance(0.15)) {
      const [edge, length] = [someTime(), random.pick([10 * MINUTE, 8 * HOUR, 20 * HOUR])];
      subscription.quiet = random.pick([
        { from: edge, to: edge + length },
        { from: edge - length, to: edge },
      ]);
    }
    if (random.chance(0.15)) subscription.redesignAt = Math.max(subscription.addAt + MINUTE, someTime());
  }
  return history;
}
