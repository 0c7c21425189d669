// Plays the conditions in its argument, and sends the outcome to its parent.
import { YouTubeDays } from "./youtube-days.js";

const outcome = await new YouTubeDays(JSON.parse(process.argv[2] ?? "")).play();
process.send?.(outcome);
