import tomllib
from pathlib import Path

import pytest

import checker
from checker.inputs.design_file import design_from

DEMO = Path(__file__).parents[2] / "fixtures" / "examples" / "b1.toml"


@pytest.fixture
def demo():
    """The demo beam as a dictionary: 12 × 20 in., d = 17.5 in., 4 #9, f'c 4000 psi, fy 60 ksi."""
    return tomllib.loads(DEMO.read_text(encoding="utf-8"))


@pytest.fixture
def report_of():
    def report(data, code=None, copies=1):
        return checker.check([design_from(data, "b1.toml")] * copies, code)

    return report


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a page from a file. The test fails if the page logs anything or asks for anything else."""
    page, path, complaints = browser.new_page(), tmp_path / "report.html", []
    page.set_default_timeout(15_000)
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(str(error)))
    page.on("request", lambda request: request.url == path.as_uri() or complaints.append(request.url))

    def visit(html):
        path.write_text(html, encoding="utf-8")
        page.goto(path.as_uri())
        return page

    yield visit
    page.close()
    assert complaints == []
