"""A visitor with no browser, who fetches a page of our own server and speaks Jupyter's kernel protocol."""

import asyncio
import json
import re
import uuid
from collections.abc import Callable
from typing import Any

from jupyter_server.services.kernels.connection.base import (
    deserialize_msg_from_ws_v1,
    serialize_msg_to_ws_v1,
)
from tornado.httpclient import AsyncHTTPClient, HTTPRequest
from tornado.websocket import websocket_connect

from tools.driver import Site

Message = dict[str, Any]


class Visitor:
    """After `open`, `widgets` holds the state of each widget on the page, by its id."""

    async def open(self, site: Site, path: str, headers: dict[str, str] | None = None) -> "Visitor":
        client = AsyncHTTPClient(force_instance=True)
        try:
            page = (await client.fetch(site.url(path), headers=headers, request_timeout=120)).body.decode()
        finally:
            client.close()
        if not (found := re.search(r'"kernelId": "(.+?)"', page)):
            raise RuntimeError("the page came without a kernel")
        self.kernel_id, self._session = found[1], uuid.uuid4().hex
        address = f"ws{site.address[4:]}api/kernels/{self.kernel_id}/channels?session_id={self._session}"
        request = HTTPRequest(address, headers=headers)
        self._socket = await websocket_connect(request, subprotocols=["v1.kernel.websocket.jupyter.org"])
        self.widgets = await self.list_widgets()
        return self

    def send(self, kind: str, content: Message, *, channel: str = "shell", **metadata: Any) -> str:
        header = {"msg_id": uuid.uuid4().hex, "msg_type": kind, "session": self._session, "version": "5.3"}
        parts = [json.dumps(part).encode() for part in (header, {}, metadata, content)]
        self._socket.write_message(serialize_msg_to_ws_v1(parts, channel), binary=True)
        return header["msg_id"]

    async def reply(self, request: str, wanted: Callable[[str, Message], Any]) -> Message:
        """The content of the first answer to `request` whose kind and content are `wanted`."""
        async with asyncio.timeout(60):
            while isinstance(data := await self._socket.read_message(), bytes):
                header, parent, _, content = map(json.loads, deserialize_msg_from_ws_v1(data)[1][:4])
                if parent.get("msg_id") == request and wanted(header["msg_type"], content):
                    return content
        raise ConnectionError("the kernel's socket has closed")

    async def list_widgets(self) -> dict[str, Message]:
        comm = {"comm_id": uuid.uuid4().hex}
        self.send("comm_open", comm | {"target_name": "jupyter.widget.control", "data": {}}, version="1.0.0")
        request = self.send("comm_msg", comm | {"data": {"method": "request_states"}})
        states = (await self.reply(request, lambda kind, _: kind == "comm_msg"))["data"]["states"]
        return {key: model["state"] for key, model in states.items()}

    def figure(self, name: str) -> str:
        """The id of a figure's widget."""
        figures = {key: state for key, state in self.widgets.items() if state.get("view") == "figure"}
        return next(key for key, state in figures.items() if state["description"]["name"] == name)

    def input(self, name: str, control: str) -> str:
        """The id of the ipywidget for one of a figure's controls."""
        return self.widgets[self.figure(name)]["inputs"][control].removeprefix("IPY_MODEL_")

    async def frame(self, widget: str, data: Message) -> Message:
        """Send a widget message, and wait for the frame that it causes."""
        request = self.send("comm_msg", {"comm_id": widget, "data": data})
        found = await self.reply(
            request, lambda _, content: content.get("data", {}).get("method") == "custom"
        )
        return found["data"]["content"]

    async def slide(self, name: str, control: str, stop: Any) -> Message:
        """Move a slider, with the message that ipywidgets sends."""
        update = {"method": "update", "state": {"value": stop}, "buffer_paths": []}
        return await self.frame(self.input(name, control), update)

    def close(self) -> None:
        """Drop the socket without a word, as a crashed browser does."""
        self._socket.close()
