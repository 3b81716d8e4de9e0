"""A visitor can use the pages and nothing else."""

import asyncio
import gzip
import http.client
import re
from urllib.parse import urlencode, urlsplit

import pytest

from tools import driver
from tools.visitor import Visitor

pytestmark = pytest.mark.slow
LECTURE = "lectures/05_uniform_apertures.ipynb"


def fetch(site, path, method="GET", body=None, **headers):
    """The path goes as it is written, with no tidying of dots."""
    connection = http.client.HTTPConnection(urlsplit(site.address).netloc, timeout=90)
    try:
        connection.request(
            method, path, body, {key.replace("_", "-"): value for key, value in headers.items()}
        )
        reply = connection.getresponse()
        return reply.status, reply.headers, reply.read()
    finally:
        connection.close()


def visit(site, story):
    async def run():
        visitor = await Visitor().open(site, LECTURE)
        try:
            return await story(visitor)
        finally:
            visitor.close()
            await asyncio.sleep(0.1)

    return asyncio.run(run())


@pytest.mark.parametrize("channel", ["shell", "control"])
def test_no_code_is_run(site, tmp_path, channel):
    proof = tmp_path / "ran"
    code = f"open({str(proof)!r}, 'w').close()"

    async def story(visitor):
        visitor.send("execute_request", {"code": code, "silent": False}, channel=channel)
        visitor.send("complete_request", {"code": f"{code}.", "cursor_pos": len(code) + 1}, channel=channel)
        answered = visitor.send("kernel_info_request", {}, channel=channel)
        await visitor.reply(answered, lambda kind, _: kind == "kernel_info_reply")

    visit(site, story)
    assert not proof.exists()


def test_no_widget_is_created(site):
    async def story(visitor):
        state = next(state for state in visitor.widgets.values() if state["_model_name"] == "IntSliderModel")
        opening = {"comm_id": "mine", "target_name": "jupyter.widget", "data": {"state": state}}
        request = visitor.send("comm_open", opening, version="2.1.0")
        await visitor.reply(request, lambda kind, _: kind == "comm_close")
        assert (await visitor.list_widgets()).keys() == visitor.widgets.keys()

    visit(site, story)


def test_values_are_checked_before_anything_is_computed(site):
    async def story(visitor):
        figure = visitor.figure("steered_beam")
        for size in (1e9, -1, "1e999", "__import__('os')", None, [3], {"a": 1}, True):
            message = {"type": "set", "values": {"size": size, "unknown": 1}}
            frame = await visitor.frame(figure, {"method": "custom", "content": message})
            assert frame["values"] == {"steering": 30, "size": 10}
            assert "Length L/λ" in frame["refused"][0]
        stretched = {"method": "update", "state": {"max": 10**9, "value": 10**9}, "buffer_paths": []}
        frame = await visitor.frame(visitor.input("steered_beam", "size"), stretched)
        assert frame["values"]["size"] == 100

    visit(site, story)


def test_visitors_do_not_share_a_kernel(site):
    async def story(first):
        await first.slide("steered_beam", "steering", 7)
        second = await Visitor().open(site, LECTURE)
        frame = await second.slide("steered_beam", "size", 0)
        second.close()
        assert second.kernel_id != first.kernel_id
        assert not second.widgets.keys() & first.widgets.keys()
        assert frame["values"] == {"steering": 30, "size": 0.5}

    visit(site, story)


@pytest.mark.parametrize(
    "path",
    [
        "/api/kernels",
        "/api/sessions",
        "/api/contents",
        "/api/terminals",
        "/voila/api/contents/",
        "/voila/tree",
        f"/voila/files/{LECTURE}",
        "/voila/files/exercises/problems/l05.py",
        "/voila/render/exercises/problems/l05.py",
        "/voila/render/pyproject.toml",
        "/voila/render/lectures/../README.md",
        "/voila/assets/../../pyproject.toml",
        "/voila/assets/%2e%2e/app.py",
        "/voila/assets/extensions/anywidget/../../../../../pyvenv.cfg",
        "/voila/templates/lab/index.html.j2",
    ],
)
def test_nothing_but_the_course_is_served(site, path):
    status, _, body = fetch(site, path)
    assert (status, b"There is no such page" in body or b"Not Found" in body) == (404, True)


def test_no_kernel_is_started_on_request(site):
    before = {kernel.pid for kernel in site.kernels()}
    assert fetch(site, "/api/kernels", "POST", "{}")[0] >= 400
    assert fetch(site, f"/voila/render/{LECTURE}", "HEAD")[0] == 200
    assert fetch(site, "/voila/render/lectures/glossary.ipynb")[0] == 200
    assert {kernel.pid for kernel in site.kernels()} <= before


def test_pages_and_scripts_are_compressed_and_scripts_kept(site):
    _, headers, body = fetch(site, f"/voila/render/{LECTURE}", Accept_Encoding="gzip")
    page = gzip.decompress(body).decode()
    assert (headers["Cache-Control"], page.endswith("</html>")) == ("no-store", True)
    scripts = re.findall(r'<script src="(.*?)"', page)
    assert len(scripts) == 3
    for script in scripts:
        _, headers, body = fetch(site, script, Accept_Encoding="gzip")
        assert "immutable" in headers["Cache-Control"]
        assert gzip.decompress(body) == fetch(site, script)[2]


def test_class_password(quick):
    with driver.serving(env=quick | {"ANTCORE_PASSWORD": "волна 42"}) as site:
        for path in ("/", f"/voila/render/{LECTURE}"):
            status, headers, _ = fetch(site, path)
            assert (status, headers["Location"].partition("?")[0]) == (302, "/login")
        assert fetch(site, "/voila/status/")[0] == 403
        assert site.kernels() == []
        _, headers, form = fetch(site, "/login")
        token = re.search(r'name="_xsrf" value="(.*?)"', form.decode())[1]
        cookie = headers["Set-Cookie"].partition(";")[0]

        def log_in(password):
            body = urlencode({"password": password, "_xsrf": token})
            return fetch(
                site, "/login", "POST", body, Cookie=cookie, Content_Type="application/x-www-form-urlencoded"
            )

        status, _, body = log_in("wave 42")
        assert (status, b"not the class password" in body) == (401, True)
        assert log_in("")[0] == 401
        session = log_in("волна 42")[1]["Set-Cookie"].partition(";")[0]
        page = fetch(site, f"/voila/render/{LECTURE}", Cookie=session)[2].decode()
        kernel = "/api/kernels/" + re.search(r'"kernelId": "(.+?)"', page)[1]
        assert (fetch(site, kernel, Cookie=session)[0], fetch(site, kernel)[0]) == (200, 403)
