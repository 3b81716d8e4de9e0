"""The Hub's proxy, in front of a small server of the test's own."""

import asyncio

from configurable_http_proxy.configproxy import PythonProxy
from tornado import httpserver, netutil, web, websocket
from tornado.httpclient import AsyncHTTPClient

from antcore.server import proxy
from tools import driver


class Instalments(web.RequestHandler):
    async def get(self):
        self.write(self.request.uri)
        await self.flush()
        await self.settings["go_on"].wait()
        self.write(".")


class Echo(websocket.WebSocketHandler):
    def select_subprotocol(self, subprotocols):
        return subprotocols[-1]

    def on_message(self, message):
        self.write_message(message, binary=isinstance(message, bytes))
        if message == "bye":
            self.close()


def through_proxy(check):
    async def run():
        go_on, table, servers, ports = asyncio.Event(), PythonProxy(), [], []
        behind = web.Application([("/socket", Echo), (".*", Instalments)], go_on=go_on)
        for application in (behind, proxy.application(table)):
            (listener,) = netutil.bind_sockets(0, "127.0.0.1")
            servers.append(httpserver.HTTPServer(application))
            servers[-1].add_socket(listener)
            ports.append(listener.getsockname()[1])
        table.add_route("/", {"target": f"http://127.0.0.1:{ports[0]}"})
        table.add_route("/stopped", {"target": f"http://127.0.0.1:{driver.free_port()}"})
        try:
            async with asyncio.timeout(60):
                await check(*ports, go_on)
        finally:
            for server in servers:
                server.stop()
                await server.close_all_connections()

    asyncio.run(run())


def test_thirty_replies_begin_before_any_ends():
    async def check(_, port, go_on):
        path, pieces = "/user/ana@example.org/%D1%8F?a=%2F", asyncio.Queue()
        address, client = f"http://127.0.0.1:{port}{path}", AsyncHTTPClient()
        replies = [client.fetch(address, streaming_callback=pieces.put_nowait) for _ in range(30)]
        assert [await pieces.get() for _ in replies] == 30 * [path.encode()]
        go_on.set()
        await asyncio.gather(*replies)
        assert [await pieces.get() for _ in replies] == 30 * [b"."]

    through_proxy(check)


def test_a_socket_keeps_its_protocol_its_bytes_and_its_end():
    async def check(_, port, go_on):
        socket = await websocket.websocket_connect(f"ws://127.0.0.1:{port}/socket", subprotocols=["a", "b"])
        assert socket.selected_subprotocol == "b"
        for message in (b"\xff\x00", "λ", "bye"):
            await socket.write_message(message, binary=isinstance(message, bytes))
            assert await socket.read_message() == message
        assert await socket.read_message() is None
        socket.close()

    through_proxy(check)


def test_a_stopped_server_and_a_path_that_names_a_host():
    async def check(behind, port, go_on):
        go_on.set()
        for path, status in [("/", b"200"), ("/stopped/page", b"503"), (f"@127.0.0.1:{behind}/", b"404")]:
            incoming, outgoing = await asyncio.open_connection("127.0.0.1", port)
            outgoing.write(f"GET {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: close\r\n\r\n".encode())
            assert (await incoming.read()).split()[1] == status
            outgoing.close()

    through_proxy(check)
