"""JupyterHub's proxy without Node: `python -m antcore.server.proxy`, with the options that the Hub gives.

The routing table and its API are those of the Python `configurable-http-proxy`. That package's own relay
holds a reply back until it is complete, serves ten requests at a time and sends binary messages as text,
so the course needs this one.
"""

import argparse
import asyncio
import contextlib
import logging
import os
from typing import Any

from configurable_http_proxy.configproxy import PythonProxy
from tornado import httputil, web
from tornado.httpclient import AsyncHTTPClient, HTTPClientError, HTTPRequest
from tornado.websocket import WebSocketClosedError, WebSocketHandler, websocket_connect

from antcore.server.kernels import allow_many_files

_ONE_HOP = {"Connection", "Keep-Alive", "Transfer-Encoding", "Upgrade", "Expect", "Sec-Websocket-Extensions"}
_LARGEST = 100 * 2**20  # bytes in one socket message; the servers behind have their own limits


class Relay(WebSocketHandler):
    """Passes a request or a socket to the server that owns its path, and the answer back as it comes."""

    _upstream: Any = None

    def initialize(self, table: PythonProxy) -> None:
        self._table = table

    def _onward(self, scheme: str, **options: Any) -> HTTPRequest:
        if not (route := self._table.target_for_req(None, self.request.path)):
            raise web.HTTPError(404)
        self._prefix, headers = route["prefix"], httputil.HTTPHeaders()
        for name, value in self.request.headers.get_all():
            if name not in _ONE_HOP:
                headers.add(name, value)
        headers.add("X-Forwarded-For", self.request.remote_ip or "")
        address = route["target"].rstrip("/").replace("http", scheme, 1) + self.request.uri
        return HTTPRequest(address, self.request.method or "GET", headers, follow_redirects=False, **options)

    def _note_activity(self) -> None:
        """The Hub culls servers by this."""
        self._table.update_last_activity(self._prefix)

    async def get(self) -> None:
        try:
            if self.request.headers.get("Upgrade", "").lower() == "websocket":
                await self._relay_socket()
            else:
                await self._relay_request()
        except (OSError, HTTPClientError) as error:
            status = getattr(error, "code", 503)
            self.send_error(status if 400 <= status < 599 else 503)

    head = post = put = patch = delete = options = get

    async def _relay_request(self) -> None:
        lines: list[str] = []

        def take_header(line: str) -> None:
            if line.strip():
                return lines.append(line)
            _, status, reason = httputil.parse_response_start_line(lines[0].rstrip("\r\n"))
            self.set_status(status, reason)
            for name in ("Content-Type", "Date", "Server"):
                self.clear_header(name)
            for name, value in httputil.HTTPHeaders.parse("".join(lines[1:])).get_all():
                if name not in _ONE_HOP:
                    self.add_header(name, value)
            if status < 300:
                self._note_activity()

        def take_data(data: bytes) -> None:
            self.write(data)
            self.flush().add_done_callback(lambda sent: sent.exception())  # the reader may have left

        request = self._onward(
            "http",
            body=self.request.body or None,
            allow_nonstandard_methods=True,
            decompress_response=False,
            request_timeout=3600,
            header_callback=take_header,
            streaming_callback=take_data,
        )
        await AsyncHTTPClient().fetch(request, raise_error=False)

    def compute_etag(self) -> None:
        return None

    async def _relay_socket(self) -> None:
        self._upstream = await websocket_connect(self._onward("ws"), max_message_size=_LARGEST)
        try:
            await super().get()  # returns when the browser's socket has closed
        finally:
            self._upstream.close()

    def check_origin(self, origin: str) -> bool:
        return True  # the server behind has been given the origin, and has accepted it

    def select_subprotocol(self, subprotocols: list[str]) -> str | None:
        return self._upstream.selected_subprotocol

    def open(self, *args: str, **kwargs: str) -> None:
        self._returning = asyncio.create_task(self._return_messages())

    async def _return_messages(self) -> None:
        with contextlib.suppress(WebSocketClosedError):
            while (message := await self._upstream.read_message()) is not None:
                await self.write_message(message, binary=isinstance(message, bytes))
        self.close()

    async def on_message(self, message: str | bytes) -> None:
        self._note_activity()
        with contextlib.suppress(WebSocketClosedError):
            await self._upstream.write_message(message, binary=isinstance(message, bytes))


def application(table: PythonProxy) -> web.Application:
    AsyncHTTPClient.configure(None, max_clients=5000, max_body_size=2**40)
    return web.Application(
        [("/.*", Relay, {"table": table})],  # without the slash, a path could name another host
        websocket_max_message_size=_LARGEST,
        websocket_ping_interval=30,  # so that a sleeping laptop's socket is closed
    )


async def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("--ip", "--port", "--api-ip", "--api-port", "--error-target", "--log-level"):
        parser.add_argument(name)  # any other, such as --ssl-key, is refused
    options = parser.parse_args()
    allow_many_files()
    logging.getLogger("tornado.access").disabled = True  # addresses can hold tokens
    table = PythonProxy({"auth_token": os.environ["CONFIGPROXY_AUTH_TOKEN"], "log": logging.getLogger()})
    table.api_app.listen(int(options.api_port), options.api_ip)
    application(table).listen(int(options.port), options.ip)
    await asyncio.Event().wait()


if __name__ == "__main__":
    with contextlib.suppress(KeyboardInterrupt):
        asyncio.run(main())
