"""The routes that the course adds to Voilà's."""

from typing import Any

from jupyter_server.base.handlers import JupyterHandler
from tornado import web
from voila.tornado.handler import TornadoVoilaHandler

from antcore import course
from antcore.server import assets, book, stills


class _Site(JupyterHandler):
    @property
    def links(self) -> book.Links:
        base = self.base_url
        return book.Links(home=base, pages=f"{base}voila/render/", assets=f"{base}assets/")

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        title = "There is no such page" if status_code == 404 else "This page cannot be shown"
        self.finish(book.render_notice(title, "The course's contents list every page.", self.links))


class Home(_Site):
    @web.authenticated
    def get(self) -> None:
        self.finish(book.render_home(course.pages(), self.links))


class Missing(_Site):
    def get(self) -> None:
        raise web.HTTPError(404)


class Assets(web.RequestHandler):
    def get(self, name: str) -> None:
        if not (asset := assets.everything().get(name)):
            raise web.HTTPError(404)
        self.set_header("Content-Type", asset.media_type)
        self.set_header("Cache-Control", "public, max-age=31536000, immutable")
        self.finish(asset.content)


class Notebook(_Site, TornadoVoilaHandler):
    """Voilà's page handler, for the course's notebooks and no others."""

    @web.authenticated
    async def get(self, path: str) -> None:
        pages = course.pages()
        page = next((page for page in pages if page.path == path), None)
        if page is None:
            raise web.HTTPError(404)
        cells = course.read_notebook(path)["cells"]
        live = any(cell["cell_type"] == "code" for cell in cells)
        # Naming the token sets its cookie, without which Voilà cannot end the kernel as the page closes.
        self.xsrf_token  # noqa: B018
        self.set_header("Cache-Control", "no-store")
        self.write(book.render_page(page, cells, pages, self.links, stills=stills.cached(path)))
        if live:
            await self.flush()
            await super().get(path)  # starts the kernel, and renders templates/index.html.j2
        else:
            self.write("</body></html>")
