"""An invented site. The test's own server answers for it, as Streamlink's proxy."""

import re

from streamlink.plugin import Plugin, pluginmatcher
from streamlink.stream.hls import HLSStream


@pluginmatcher(re.compile(r"https://www\.lantern\.example/rooms/(?P<room>\w+)$"))
class Lantern(Plugin):
    def _get_streams(self):
        room = self.session.http.get(f"http://lantern.example/api/{self.match['room']}").json()
        if "playlist" not in room:
            return None
        self.author, self.title = room.get("author"), room.get("title")
        return HLSStream.parse_variant_playlist(self.session, room["playlist"])


__plugin__ = Lantern
