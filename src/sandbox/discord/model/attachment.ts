import type { APIAttachment } from "discord-api-types/v10";
import type { World } from "./world.js";

export interface Upload {
  name: string;
  data: string | Uint8Array;
}

/** A file that a member or the bot uploaded. The sandbox serves it at `url`. */
export class Attachment {
  readonly id: string;
  readonly name: string;
  readonly data: Buffer;
  readonly url: string;

  constructor(world: World, { name, data }: Upload) {
    this.id = world.nextId();
    this.name = name;
    this.data = Buffer.from(data);
    this.url = `${world.origin}/attachments/${this.id}/${encodeURIComponent(name)}`;
    world.attachments.set(this.id, this);
  }

  toJSON(): APIAttachment {
    return { id: this.id, filename: this.name, size: this.data.length, url: this.url, proxy_url: this.url };
  }
}
