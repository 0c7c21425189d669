import type { z } from "zod";

/** HTTP status, JSON code and message of each refusal. */
const REFUSALS = {
  unauthorized: [401, 0, "401: Unauthorized"],
  notFound: [404, 0, "404: Not Found"],
  unavailable: [503, 0, "503: Service Unavailable"],
  unknownApplication: [404, 10002, "Unknown Application"],
  unknownChannel: [404, 10003, "Unknown Channel"],
  unknownGuild: [404, 10004, "Unknown Guild"],
  unknownMember: [404, 10007, "Unknown Member"],
  unknownMessage: [404, 10008, "Unknown Message"],
  unknownRole: [404, 10011, "Unknown Role"],
  unknownUser: [404, 10013, "Unknown User"],
  unknownWebhook: [404, 10015, "Unknown Webhook"],
  unknownInteraction: [404, 10062, "Unknown interaction"],
  unknownCommand: [404, 10063, "Unknown application command"],
  unknownEvent: [404, 10070, "Unknown Guild Scheduled Event"],
  unknownTag: [404, 10087, "Unknown Tag"],
  tooManyPins: [400, 30003, "Maximum number of pins reached (250)"],
  tooManyEvents: [400, 30038, "Maximum number of uncompleted guild scheduled events reached (100)"],
  tooLarge: [413, 40005, "Request entity too large"],
  alreadyCrossposted: [400, 40033, "This message has already been crossposted."],
  sentToForum: [400, 40058, "Cannot send messages in a forum channel"],
  alreadyAcknowledged: [400, 40060, "Interaction has already been acknowledged."],
  tagRequired: [400, 40067, "A tag is required to create a forum post in this channel"],
  tooManyFollowUps: [400, 40094, "This interaction has hit the maximum number of follow up messages"],
  missingAccess: [403, 50001, "Missing Access"],
  notAuthor: [403, 50005, "Cannot edit a message authored by another user"],
  emptyMessage: [400, 50006, "Cannot send an empty message"],
  cannotMessageUser: [403, 50007, "Cannot send messages to this user"],
  nonTextChannel: [400, 50008, "Cannot send messages in a non-text channel"],
  missingPermissions: [403, 50013, "Missing Permissions"],
  systemMessage: [400, 50021, "Cannot execute action on a system message"],
  wrongChannelType: [400, 50024, "Cannot execute action on this channel type"],
  invalidWebhookToken: [401, 50027, "Invalid Webhook Token"],
  invalidForm: [400, 50035, "Invalid Form Body"],
  archivedThread: [400, 50083, "Thread is archived"],
  invalidJson: [400, 50109, "The request body contains invalid JSON."],
  noSharedServer: [403, 50278, "Cannot send messages to this user due to having no mutual guilds"],
  twoFactorRequired: [403, 60003, "Two factor is required for this operation"],
  replyWithoutHistory: [400, 160002, "Cannot reply without permission to read message history"],
  threadExists: [400, 160004, "A thread has already been created for this message"],
  lockedThread: [403, 160005, "Thread is locked"],
  tooManyThreads: [400, 160006, "Maximum number of active threads reached"],
  finishedEvent: [400, 180000, "Cannot update a finished event."],
  blockedMessage: [400, 200000, "Message was blocked by automatic moderation"],
  blockedTitle: [400, 200001, "Title was blocked by automatic moderation"],
} as const;

export type RefusalName = keyof typeof REFUSALS;

interface Problem {
  path: readonly PropertyKey[];
  message: string;
  wireCode?: string;
}

/** Thrown by a route to answer with one of Discord's errors. */
export class Refusal extends Error {
  readonly status: number;
  readonly code: number;
  readonly problems: readonly Problem[];

  constructor(name: RefusalName, problems: readonly Problem[] = []) {
    const [status, code, message] = REFUSALS[name];
    super(message);
    this.status = status;
    this.code = code;
    this.problems = problems;
  }

  toJSON(): object {
    const errors = this.problems.length > 0 ? errorTree(this.problems) : undefined;
    return { code: this.code, message: this.message, errors };
  }
}

export function refuse(name: RefusalName): never {
  throw new Refusal(name);
}

export function refuseField(path: string, message: string): never {
  throw new Refusal("invalidForm", [{ path: path.split("."), message }]);
}

export function parseForm<Form>(schema: z.ZodType<Form>, body: unknown): Form {
  const result = schema.safeParse(body);
  if (!result.success) throw new Refusal("invalidForm", result.error.issues);
  return result.data;
}

/** Discord nests problems by field: `{ embeds: { 0: { title: { _errors: [...] } } } }`. */
function errorTree(problems: readonly Problem[]): object {
  const here = problems.filter(({ path }) => path.length === 0);
  if (here.length > 0)
    return {
      _errors: here.map(({ message, wireCode = "BASE_TYPE_INVALID" }) => ({ code: wireCode, message })),
    };
  const below = (field: string): Problem[] =>
    problems
      .filter(({ path }) => String(path[0]) === field)
      .map((problem) => ({ ...problem, path: problem.path.slice(1) }));
  const fields = problems.map(({ path }) => String(path[0]));
  return Object.fromEntries(fields.map((field) => [field, errorTree(below(field))]));
}
