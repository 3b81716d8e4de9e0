"""The routes that the course adds to Voilà's."""

import zlib
from collections.abc import Hashable
from functools import lru_cache
from typing import Any

from jupyter_server.auth.decorator import allow_unauthenticated
from jupyter_server.auth.login import LoginFormHandler
from jupyter_server.base.handlers import JupyterHandler
from jupyter_server.utils import url_path_join
from tornado import web
from tornado.iostream import StreamClosedError

from antcore import course
from antcore.server import assets, book, frontend, stills
from antcore.server.pool import Pool


class _Site(JupyterHandler):
    @property
    def links(self) -> book.Links:
        base = self.base_url
        return book.Links(self.settings["antcore_home"], f"{base}voila/render/", f"{base}voila/assets/")

    @property
    def pool(self) -> Pool:
        return self.settings["antcore_pool"]

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        title = "There is no such page" if status_code == 404 else "This page cannot be shown"
        self.finish(book.render_notice(title, "The course's contents list every page.", self.links))


def _takes_gzip(handler: web.RequestHandler) -> bool:
    handler.set_header("Vary", "Accept-Encoding")
    if taken := "gzip" in handler.request.headers.get("Accept-Encoding", ""):
        handler.set_header("Content-Encoding", "gzip")
    return taken


class Home(_Site):
    @web.authenticated
    def get(self) -> None:
        account = self.settings.get("antcore_account")  # under JupyterHub: the `lab` and `logout` links
        self.finish(book.render_home(course.pages(), self.links, account=account))


class Missing(_Site):
    def get(self) -> None:
        raise web.HTTPError(404)


class Login(_Site, LoginFormHandler):
    """Jupyter's login, in the site's style."""

    def _render(self, message: Any = None) -> None:
        text = "That is not the class password." if message else "Your instructor has the password."
        self.write(book.render_notice("Join the class", text, self.links, login=self.xsrf_form_html()))


class Assets(web.RequestHandler):
    """Scripts, styles, fonts and pictures. Their addresses change with their content."""

    @allow_unauthenticated
    def get(self, name: str) -> None:
        if not (asset := assets.everything().get(name) or frontend.asset(name)):
            raise web.HTTPError(404)
        self.set_header("Content-Type", asset.media_type)
        self.set_header("Cache-Control", "public, max-age=31536000, immutable")
        self.finish(asset.packed if _takes_gzip(self) else asset.content)

    def compute_etag(self) -> None:
        return None


@lru_cache(maxsize=128)
def _opening(
    page: course.Page, pages: tuple[course.Page, ...], links: book.Links, version: Hashable
) -> tuple[bytes, bytes, Any]:
    """What every visitor gets alike: as it is, as the start of a gzip stream, and that stream's packer."""
    cells = course.read_notebook(page.path)["cells"]
    html = book.render_page(page, cells, pages, links, stills=stills.cached(page.path)).encode()
    packer = zlib.compressobj(wbits=31)
    return html, packer.compress(html) + packer.flush(zlib.Z_SYNC_FLUSH), packer


class Notebook(_Site):
    """A page in three instalments: text and stills at once, Voilà's scripts, then the live outputs."""

    _packer: Any = None

    def _page(self, path: str) -> course.Page:
        if not (page := next((page for page in course.pages() if page.path == path), None)):
            raise web.HTTPError(404)
        return page

    async def _send(self, html: str, mode: int = zlib.Z_SYNC_FLUSH) -> None:
        data = html.encode()
        self.write(self._packer.compress(data) + self._packer.flush(mode) if self._packer else data)
        await self.flush()

    @web.authenticated
    def head(self, path: str) -> None:
        self._page(path)

    @web.authenticated
    async def get(self, path: str) -> None:
        html, packed, packer = _opening(
            self._page(path), tuple(course.pages()), self.links, stills.version(path)
        )
        # Naming the token sets its cookie, without which Voilà cannot end the kernel as the page closes.
        self.xsrf_token  # noqa: B018
        self.set_header("Cache-Control", "no-store")
        self.set_header("X-Accel-Buffering", "no")
        self._packer = packer.copy() if _takes_gzip(self) else None
        self.write(packed if self._packer else html)
        try:
            await self.flush()
            await self._bring_to_life(course.read_notebook(path)["cells"])
            await self._send("</body></html>", zlib.Z_FINISH)
        except StreamClosedError:
            pass  # the reader has left, and the pool ends the kernel

    async def _bring_to_life(self, cells: list[Any]) -> None:
        while cells and not book.is_live(cells[-1]):
            cells.pop()  # what the last cells print is already on the page
        if not cells:
            return
        if not self.pool.has_room:
            return await self._send(frontend.watch(self.base_url, "full"))
        kernel_id = ""
        try:
            kernel_id = await self.pool.start()
            await self._send(frontend.scripts(self.base_url, self.links.assets, kernel_id))
            await self._send(frontend.outputs(await self.pool.run(kernel_id, cells)))
        except Exception as error:
            await self.pool.end(kernel_id)
            if isinstance(error, StreamClosedError):
                raise
            self.log.exception("A page's kernel could not be started")
            await self._send(frontend.watch(self.base_url, "failed"))


class Status(_Site):
    """What a page asks every few seconds: is my kernel there, and if not, is there room for another?"""

    def check_xsrf_cookie(self) -> None:
        """JupyterHub would ask even this GET for a token. No other site can read the answer."""

    @allow_unauthenticated  # to answer 403, which a script can read, where Jupyter would redirect
    async def get(self, kernel_id: str) -> None:
        if not self.current_user:
            raise web.HTTPError(403)
        self.pool.touch(kernel_id)
        self.set_header("Cache-Control", "no-store")
        self.finish({"kernel": await self.pool.state(kernel_id), "room": self.pool.has_room})


class Shutdown(_Site):
    """Voilà's script calls this as its page closes, perhaps after the kernel has gone."""

    @web.authenticated
    async def post(self, kernel_id: str) -> None:
        await self.pool.end(kernel_id)
        self.set_status(204)


def routes(base: str, home: str) -> list[Any]:
    """The course's routes. They need `antcore_home` and `antcore_pool` among the application's settings."""
    below = {"assets": Assets, "render": Notebook, "status": Status, "api/shutdown": Shutdown}
    return [(home, Home), *((url_path_join(base, "voila", name, "(.*)"), to) for name, to in below.items())]
