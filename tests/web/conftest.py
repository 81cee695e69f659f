"""One server, started as a user starts it, and one browser."""

import http.client
import json
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


class Server:
    def __init__(self, file):
        self.file, self.original = file, file.read_bytes()
        command = [sys.executable, "-m", "checker", "serve", "--no-browser", "--port", "0", str(file)]
        self.process = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.address = re.search(r"http://\S+", self.process.stdout.readline().decode())[0]
        self.port = int(re.search(r":(\d+)", self.address)[1])

    def request(self, path, body=None, **headers):
        """The status, and the last line of the answer."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        content = json.dumps(body) if isinstance(body, dict) else body
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        connection.request("GET" if body is None else "POST", path, content, named)
        response = connection.getresponse()
        last = response.read().decode().splitlines()[-1]
        connection.close()
        return response.status, last

    def run(self, action, keys, files=None, **arguments):
        draft = {"name": "job.toml", "keys": keys, "files": files or {}}
        return json.loads(
            self.request("/api/run", {"draft": draft, "action": action, "arguments": arguments})[1]
        )

    def upload(self, content):
        return json.loads(self.request("/api/upload", content)[1])["result"]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """Is started on a copy of the demo beam."""
    started = Server(Path(shutil.copy(ROOT / "fixtures/examples/b1.toml", tmp_path_factory.mktemp("served"))))
    yield started
    started.process.send_signal(signal.SIGTERM if sys.platform == "win32" else signal.SIGINT)
    assert started.process.communicate(timeout=20)[1].decode() == ""


@pytest.fixture(scope="module")
def tab(browser):
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(30_000)
    return page


@pytest.fixture
def page(server, tab):
    """The page with nothing kept. The test fails on a script's error, or a request to any other address."""
    complaints = []
    watchers = {
        "pageerror": lambda error: complaints.append(str(error)),
        "console": lambda message: "Failed to load" in message.text or complaints.append(message.text),
        "request": lambda request: server.address in request.url or complaints.append(request.url),
    }
    for event, watcher in watchers.items():
        tab.on(event, watcher)
    server.file.write_bytes(server.original)
    tab.goto(server.address)
    yield tab
    tab.evaluate("localStorage.clear(), sessionStorage.clear()")
    for event, watcher in watchers.items():
        tab.remove_listener(event, watcher)
    assert complaints == []
