import http.client
import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from selenium.webdriver.support.wait import WebDriverWait

from sphinx_scholar.cli import main

pytestmark = pytest.mark.slow
PATIENCE = 90
LIBRARY = "@book{marsh, author={Marsh, Edith}, title={%s}, date=1990, publisher={Tern}}"
CONF = """extensions = ["myst_parser", "sphinx_scholar"]
bibtex_bibfiles = ["../zotero/library.bib"]
scholar_pandoc_syntax = True
html_theme = "scholar"
"""
PARAGRAPHS = "\n\n".join(f"Paragraph {n} tells of salt, and of its road." for n in range(80))


class Served:
    def __init__(self, folder):
        self.book, self.library = folder / "book", folder / "zotero" / "library.bib"
        self.book.mkdir(), self.library.parent.mkdir()
        self.library.write_text(LIBRARY % "Salt Roads")
        files = {
            "conf.py": CONF,
            "index.md": "# Salt\n\n```{toctree}\none\ntwo\n```\n",
            "one.md": f"# One\n\nIt is dear [@marsh, 3].\n\n{PARAGRAPHS}\n",
            "two.md": "# Two\n\nText.\n",
        }
        for name, text in files.items():
            (self.book / name).write_text(text, encoding="utf-8")

    def start(self, *flags, **environment):
        command = [sys.executable, "-m", "sphinx_scholar.cli", "serve", "--port", "0"]
        self.process = subprocess.Popen(
            [*command, *(flags or ["--no-browser"] * (not environment))],
            cwd=self.book,
            env=os.environ | environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )
        found = (re.search(r"http://127.0.0.1:(\d+)/", line) for line in self.process.stdout)
        self.address, port = next(filter(None, found)).group(0, 1)
        self.port = int(port)
        return self

    def get(self, path, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        connection.request("GET", path, headers=headers)
        answer = connection.getresponse()
        return answer.status, answer.read().decode()

    def page(self, name):
        return BeautifulSoup(self.get(f"/{name}.html")[1], "html.parser").get_text()

    def messages(self):
        return "\n".join(text for _, text in json.loads(self.get("/_scholar/news")[1])["messages"])

    def edit(self, name, old, new):
        """Save as many editors do, by putting a new file in the place of the old."""
        path = self.book / name
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.with_name(".new").write_text(text.replace(old, new, 1), encoding="utf-8")
        path.with_name(".new").replace(path)

    def processes(self):
        stats = (path / "stat" for path in Path("/proc").glob("[0-9]*"))
        fields = (_text_of(path).rpartition(")")[2].split() for path in stats)
        return [f for f in fields if f and f[0] != "Z" and int(f[3]) == self.process.pid]


def _text_of(path):
    try:
        return path.read_text()
    except OSError:
        return ""


def until(holds):
    deadline = time.monotonic() + PATIENCE
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.fixture
def served(tmp_path):
    yield (own := Served(tmp_path))
    if hasattr(own, "process"):
        own.process.kill()
        own.process.wait()
        own.process.stdout.close()


def test_it_follows_a_chapter_the_library_and_the_settings(served):
    assert "Salt Roads" in served.start().page("one")
    served.edit("two.md", "Text.", "Mules [@marsh, 77].")
    until(lambda: ", 77." in served.page("two"))
    served.edit(served.library, "Salt Roads", "Salt Ways")
    until(lambda: "Salt Ways" in served.page("one") and "Salt Ways" in served.page("two"))
    served.edit("conf.py", "html_theme", 'scholar_style = "philosophy-classic"\nhtml_theme')
    until(lambda: "Marsh 1990" in served.page("one"))
    (served.book / "three.md").write_text("# Three\n\nNew.\n")
    until(lambda: "three.md: WARNING" in served.messages())
    served.edit("index.md", "two\n", "two\nthree\n")
    until(lambda: not served.messages() and "Three" in served.page("index"))


def test_a_warning_stays_until_it_is_mended_wherever_the_remedy_is(served):
    served.edit("one.md", "It is dear", "{nonsense}`x` {ref}`later` [@nobody]")
    served.start().edit("two.md", "Text.", "Mules.")
    until(lambda: "Mules" in served.page("two"))
    served.process.terminate()
    served.process.communicate()
    for word in ("nonsense", "later", "nobody"):
        messages = served.start().messages() if word == "nonsense" else served.messages()
        assert re.search(rf"(?m)^one.md:3: .*{word}", messages)
    served.edit("two.md", "# Two", "(later)=\n# Two")
    until(lambda: "later" not in served.messages())
    assert "nonsense" in served.messages()
    served.edit("one.md", "{nonsense}`x`", "")
    served.edit(served.library, "@book", "@book{nobody, title={T}, date=2000}\n@book")
    until(lambda: not served.messages())


def test_it_goes_on_after_a_broken_save_and_a_broken_start(served):
    served.edit("conf.py", '"scholar"', "“scholar”")
    assert served.start().messages().startswith("conf.py:4: “ is a curly")
    assert "curly" in served.get("/")[1]
    served.edit("conf.py", "“scholar”", '"scholar"')
    until(lambda: "Salt Roads" in served.page("one") and not served.messages())
    served.library.rename(away := served.library.with_name("away"))
    until(lambda: "does not exist" in served.messages())
    assert "Salt Roads" in served.page("one")
    away.rename(served.library)
    until(lambda: not served.messages())
    served.edit("conf.py", "html_theme", "while True: pass\nhtml_theme")
    until(lambda: json.loads(served.get("/_scholar/news")[1])["is_building"])
    served.edit("conf.py", "while True: pass", 'project = "Mended"')
    until(lambda: "Mended" in served.page("index"))


def test_it_serves_the_site_alone_and_to_this_computer_alone(served):
    served.start()
    (served.book / "_build/serve/link.txt").symlink_to(served.book / "conf.py")
    outside = ["/../../conf.py", "/%2e%2e/%2e%2e/conf.py", "/..%2f..%2fconf.py", "/link.txt"]
    outside += [f"/{served.book}/conf.py", "/_static/", "/.buildinfo", "/%00", "/..\\..\\conf.py"]
    assert [served.get(path)[0] for path in outside] == [404] * len(outside)
    assert served.get("/", Host="example.org")[0] == 403
    assert served.get("/", Host=f"localhost:{served.port}")[0] == 200
    sockets = _text_of(Path("/proc/net/tcp")) + _text_of(Path("/proc/net/tcp6"))
    assert re.findall(rf"(\w+):{served.port:04X} 0+:0000 0A", sockets) == ["0100007F"]
    assert "_scholar/" not in (served.book / "_build/serve/one.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("end", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_no_process_is_left(served, end):
    assert len(served.start().processes()) == 2
    served.process.send_signal(end)
    until(lambda: not served.processes())
    assert "Traceback" not in served.process.communicate()[0]
    assert served.process.returncode == (-end if end == signal.SIGKILL else 0)


def test_it_opens_the_browser(served, tmp_path):
    opener = tmp_path / "opener"
    opener.write_text(f'#!/bin/sh\necho "$1" > {tmp_path}/opened\n')
    opener.chmod(0o755)
    served.start(BROWSER=str(opener))
    until(lambda: _text_of(tmp_path / "opened").strip() == served.address)


def test_a_port_that_is_taken_is_named(served, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        assert main(["serve", "--port", port, "--book", str(served.book)]) == 1
    assert f"the port {port} cannot be used" in capsys.readouterr().err


def test_the_page_keeps_its_place_and_shows_the_warnings(served, browser):
    def run(script):
        return browser.execute_script(script)

    def wait_for(script):
        WebDriverWait(browser, PATIENCE, 0.05).until(lambda _: run(script))

    fifty = "[...document.querySelectorAll('p')].find(p => /^Paragraph 50 /.test(p.textContent))"
    panel = "document.getElementById('scholar-messages').shadowRoot.querySelector('details')"
    browser.get(f"{served.start().address}one.html")
    run(f"{fifty}.scrollIntoView({{behavior: 'instant'}})")
    top = run(f"return {fifty}.getBoundingClientRect().top")
    assert run(f"return {panel}.hidden")
    served.edit("one.md", "It is dear", "Longer.\n\n" * 9 + "<b>Dear</b> [@mrash]")
    served.edit("one.md", "50 tells of salt, and of its", "50 tells of salt, and of a")
    wait_for(f"return document.readyState == 'complete' && /of a road/.test({fifty}?.textContent)")
    assert run(f"return {fifty}.getBoundingClientRect().top") == pytest.approx(top, abs=2)
    assert run(f"return {panel}.open")
    assert "one.md:21: WARNING: no entry has the key 'mrash'" in run(f"return {panel}.innerText")
    served.edit("conf.py", '"scholar"', "<scholar>")
    wait_for(f"return /conf.py:4:[^]*<scholar>/.test({panel}.innerText)")
    browser.get(f"{served.address}search.html?q=longer")
    wait_for("return /Longer/.test(document.getElementById('search-results').innerText)")
