import type { StagedVideo } from "../../src/sandbox/platforms/stage.js";
import { detailsAt, edgesOf, editsOf, isUnlisted, kindAt } from "./facts.js";
import type { Leg, Schedule, Show, Video } from "./history.js";
import type { World } from "./world.js";

/** Has the streamers do, each at its time, what the history says. */
export function stageProgramme(world: World) {
  const { shows, schedules, uploads } = world.history;
  for (const show of shows) for (const leg of show.legs) stageLeg(world, show, leg);
  for (const video of [...schedules, ...uploads]) stageVideo(world, video);
  for (const { account, name, at } of world.history.clips ?? [])
    world.at(at, () => world.sim.stage(account.platform).clip(world.streamer(account), name));
}

function stageLeg(world: World, show: Show, leg: Leg) {
  const { account, parts, shapes, kinds = [], postdatedMs = 0, waitingRoomMs = 0 } = leg;
  const [stage, streamer] = [world.sim.stage(account.platform), world.streamer(account)];
  const { videoIds } = world.record;
  const running = new Set<StagedVideo>();
  for (const [index, { from, to }] of (shapes ?? parts).entries()) {
    let video: StagedVideo;
    world.at(from - waitingRoomMs, () => {
      const schedule = world.history.schedules.find((one) => one.leg === leg && index === 0);
      const details = {
        ...detailsAt(show, world.now),
        id: schedule && videoIds.get(schedule),
        kind: kindAt(leg, from),
        unlisted: isUnlisted(leg, from),
        startedAt: world.epoch + from + postdatedMs,
      };
      video = shapes && index > 0 ? stage.goLiveBeside(streamer, details) : stage.goLive(streamer, details);
      running.add(video);
      videoIds.set(leg, video.id);
    });
    world.at(to, () => running.delete(video) && stage.end(streamer, video));
  }
  const update = (at: number, details: Partial<StagedVideo>) =>
    world.at(at, () => {
      for (const video of running) stage.update(streamer, video, details);
    });
  for (const at of editsOf(show)) update(at, detailsAt(show, at));
  for (const { at, kind } of kinds) update(at, { kind });
  for (const at of edgesOf(leg.unlisted)) update(at, { unlisted: isUnlisted(leg, at) });
  if (leg.omittedUntil === undefined) return;
  const { unlisted } = world.sim.platforms.platform("twitch");
  const [from = 0, to = 0] = edgesOf(parts);
  world.at(from - 1, () => unlisted.add(streamer.id));
  world.at(Math.min(leg.omittedUntil, to + world.history.network.lingerMs), () =>
    unlisted.delete(streamer.id),
  );
}

function stageVideo(world: World, video: Video & Partial<Schedule>) {
  const { account, publishedAt, removedAt = Number.POSITIVE_INFINITY, plans = [], leg } = video;
  const [stage, streamer] = [world.sim.stage(account.platform), world.streamer(account)];
  const [plan, ...moves] = plans;
  let staged: StagedVideo;
  world.at(publishedAt, () => {
    const details = {
      ...detailsAt(video, 0),
      kind: kindAt(leg, 0),
      unlisted: isUnlisted(video, publishedAt),
    };
    staged = plan
      ? stage.schedule(streamer, world.epoch + plan.startsAt, details)
      : stage.upload(streamer, details);
    world.record.videoIds.set(video, staged.id);
  });
  const update = (at: number, details: Partial<StagedVideo>) =>
    world.at(at, () => staged && staged.startedAt === undefined && stage.update(streamer, staged, details));
  for (const { at, startsAt } of moves) update(at, { scheduledAt: world.epoch + startsAt });
  for (const at of edgesOf(video.unlisted)) update(at, { unlisted: isUnlisted(video, at) });
  world.at(removedAt, () => stage.removeVideo(streamer, staged));
}
