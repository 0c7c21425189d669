import { liveParts } from "./board.js";
import { isObstacle } from "./discord-api.js";
import { attempt, type Showcase } from "./showcase.js";

interface Grant {
  memberId: string;
  roleId: string;
}

/** Gives linked members their live role while any of their channels is on air, and takes back only what it gave. */
export async function reconcileLiveRoles(showcase: Showcase): Promise<void> {
  const { run, guildId, record, entries, save } = showcase;
  const wanted = entries.flatMap((entry): Grant[] => {
    const [memberId, roleId] = [entry.watch.memberId, entry.options.liveRoleId];
    return memberId && roleId && liveParts(entry).length > 0 ? [{ memberId, roleId }] : [];
  });
  const isIn = (grants: Grant[], { memberId, roleId }: Grant): boolean =>
    grants.some((grant) => grant.memberId === memberId && grant.roleId === roleId);

  for (const grant of wanted)
    if (!isIn(record.liveRoles, grant)) record.liveRoles.push({ ...grant, given: false });
  await save();

  for (const grant of [...record.liveRoles]) {
    const route = `/guilds/${guildId}/members/${grant.memberId}/roles/${grant.roleId}` as const;
    const isWanted = isIn(wanted, grant);
    if (isWanted && grant.given) continue;
    await attempt(showcase, "liveRole", grant, async () => {
      if (isWanted) {
        await run.call({ method: "PUT", route });
        grant.given = true;
        return;
      }
      const wasRefused = !grant.given && grant.notBefore !== undefined;
      await run.call({ method: "DELETE", route }).catch((error: unknown) => {
        if (!isObstacle(error, "target-gone") && !(wasRefused && isObstacle(error, "missing-permission")))
          throw error;
      });
      record.liveRoles = record.liveRoles.filter((other) => other !== grant);
    });
  }
}
