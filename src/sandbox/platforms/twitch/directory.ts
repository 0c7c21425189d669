import type { Streamer } from "../stage.js";
import { HelixError, pageOf, type Routes } from "./protocol.js";
import { CDN, type Games, loginOf } from "./resources.js";

/** A test renames one, or changes its members, in place. */
export interface Team {
  readonly id: string;
  /** What links carry. */
  handle: string;
  name: string;
  members: Streamer[];
}

/** Teams, and the search for categories. Helix knows nothing of the slugs in categories' links. */
export class Directory {
  readonly routes: Routes = {
    "GET /teams": (query) => Response.json(this.#team(query)),
    "GET /search/categories": (query) => Response.json(this.#search(query)),
  };
  readonly teams = new Set<Team>();
  #serial = 0;

  constructor(private readonly games: Games) {}

  addTeam(handle: string, members: Streamer[], name = handle): Team {
    const team = { id: String(6000 + ++this.#serial), handle, name, members };
    this.teams.add(team);
    return team;
  }

  /** Returns its id. */
  addCategory(name: string): string {
    return this.games.idOf(name);
  }

  #team(query: URLSearchParams): object {
    const [id, handle] = [query.get("id"), query.get("name")];
    if ((id === null) === (handle === null)) throw new HelixError(400, "Give either name or id");
    if (id !== null && !/^\d+$/.test(id)) throw new HelixError(400, "Invalid id");
    const team = [...this.teams].find((one) => one.id === id || one.handle === handle);
    if (!team) throw new HelixError(404, "team not found");
    const users = team.members.map((member) => ({
      user_id: member.id,
      user_name: member.name,
      user_login: loginOf(member),
    }));
    return {
      data: [
        {
          ...(users.length > 0 && { users }),
          background_image_url: null,
          banner: null,
          created_at: "2021-03-04T05:06:07Z",
          updated_at: null,
          info: "<p>A team.</p>",
          thumbnail_url: `${CDN}/jtv_user_pictures/team-${team.id}-team_logo_image-600x600.png`,
          team_name: team.handle,
          team_display_name: team.name,
          id: team.id,
        },
      ],
    };
  }

  /** A name must contain every word of the query, and the closest name does not come first. */
  #search(query: URLSearchParams): object {
    const words = query.get("query")?.toLowerCase().split(" ").filter(Boolean) ?? [];
    if (words.length === 0) throw new HelixError(400, 'Missing required parameter "query"');
    const hits = this.games
      .all()
      .filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)))
      .sort((one, other) => other.name.length - one.name.length);
    return pageOf(hits, query, ({ id, name }) => ({
      id,
      name,
      box_art_url: `${CDN}/ttv-boxart/${id}-52x72.jpg`,
    }));
  }
}
