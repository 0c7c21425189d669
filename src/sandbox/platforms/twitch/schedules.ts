import type { Clock } from "../../../sdk/index.js";
import { DAY, HOUR } from "../../../util/time.js";
import type { Stage, Streamer } from "../stage.js";
import { HelixError, helixTime, type Routes } from "./protocol.js";
import { type Games, loginOf } from "./resources.js";

const WEEK = 7 * DAY;
const MAX_PAGE_SIZE = 25;

/** A test moves, retitles or cancels one by changing it in place. */
export interface Segment {
  readonly id: string;
  /** Of its first occurrence. */
  startAt: number;
  durationMs: number;
  title: string;
  category?: string;
  weekly: boolean;
  /** The occurrences that are called off, counted from 0. They stay in the list. */
  readonly cancelled: Set<number>;
}

export interface Schedule {
  segments: Segment[];
  /** The segments within it stay in the list, unmarked. */
  vacation?: { from: number; until: number };
  /** This many reads get the 404 of a channel without a schedule. Twitch has given it for channels that have one. */
  falseNotFounds?: number;
}

interface Occurrence {
  segment: Segment;
  week: number;
  startAt: number;
}

/** The schedules that streamers publish. Nothing links a segment to the stream that it announces. */
export class Schedules {
  readonly routes: Routes = { "GET /schedule": (query) => Response.json(this.#read(query)) };
  readonly #byChannel = new Map<string, Schedule>();
  #serial = 0;

  constructor(
    private readonly stage: Stage,
    private readonly clock: Clock,
    private readonly games: Games,
  ) {}

  of({ id }: Streamer): Schedule {
    const schedule = this.#byChannel.get(id) ?? { segments: [] };
    this.#byChannel.set(id, schedule);
    return schedule;
  }

  add(streamer: Streamer, startAt: number, details: Partial<Segment> = {}): Segment {
    const segment = {
      id: `segment-${++this.#serial}`,
      startAt,
      durationMs: HOUR,
      title: "",
      weekly: false,
      cancelled: new Set<number>(),
      ...details,
    };
    this.of(streamer).segments.push(segment);
    return segment;
  }

  #read(query: URLSearchParams): object {
    const id = query.get("broadcaster_id") ?? "";
    const size = Number(query.get("first") ?? 20);
    const from = query.has("start_time") ? Date.parse(query.get("start_time") ?? "") : this.clock.now();
    const skipped = Number(query.get("after") ?? 0);
    if (!/^\d+$/.test(id)) throw new HelixError(400, "Invalid broadcaster_id");
    if (!(size >= 1 && size <= MAX_PAGE_SIZE)) throw new HelixError(400, "Invalid value of first");
    if (Number.isNaN(from)) throw new HelixError(400, "Invalid start_time");
    const streamer = this.stage.byId(id);
    const schedule = this.#byChannel.get(id) ?? { segments: [] };
    const { segments, vacation, falseNotFounds = 0 } = schedule;
    if (falseNotFounds > 0) schedule.falseNotFounds = falseNotFounds - 1;
    if (!streamer || segments.length === 0 || falseNotFounds > 0)
      throw new HelixError(404, "segments were not found");
    const page = segments
      .flatMap((segment) => occurrencesOf(segment, from, skipped + size))
      .sort((one, other) => one.startAt - other.startAt)
      .slice(skipped, skipped + size);
    return {
      data: {
        segments: page.length > 0 ? page.map((occurrence) => this.#resource(occurrence)) : null,
        broadcaster_id: id,
        broadcaster_name: streamer.name,
        broadcaster_login: loginOf(streamer),
        vacation: vacation
          ? { start_time: helixTime(vacation.from), end_time: helixTime(vacation.until) }
          : null,
      },
      // A full page has a cursor even when nothing follows.
      pagination: page.length === size ? { cursor: String(skipped + size) } : {},
    };
  }

  #resource({ segment, week, startAt }: Occurrence): object {
    const { id, title, category, weekly, cancelled, durationMs } = segment;
    const end = helixTime(startAt + durationMs);
    return {
      id: Buffer.from(JSON.stringify({ segmentID: id, isoWeek: week })).toString("base64"),
      start_time: helixTime(startAt),
      end_time: end,
      title,
      canceled_until: cancelled.has(week) ? end : null,
      category: category ? { id: this.games.idOf(category), name: category } : null,
      is_recurring: weekly,
    };
  }
}

/** An occurrence is listed until its end. */
function occurrencesOf(segment: Segment, from: number, count: number): Occurrence[] {
  const first = Math.max(0, Math.floor((from - segment.startAt - segment.durationMs) / WEEK) + 1);
  const weeks = Array.from({ length: count }, (_, index) => first + index);
  return weeks
    .filter((week) => segment.weekly || week === 0)
    .map((week) => ({ segment, week, startAt: segment.startAt + week * WEEK }));
}
