import gc
import os
import shutil
import tempfile

import pytest

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


def pytest_configure(config):
    # Most of what the tests make is kept or has no cycles, so frequent searches for garbage only cost time.
    gc.set_threshold(100_000)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads would spin on the other worker's core
    if not hasattr(config, "workerinput"):
        # A run has a cache of editions of its own, which its workers and the commands that they start share.
        folder = os.environ["BEAMCHECK_CACHE"] = tempfile.mkdtemp(prefix="beamcheck-")
        config.add_cleanup(lambda: shutil.rmtree(folder, ignore_errors=True))


@pytest.fixture(scope="module")
def browser():
    if BROWSER is None:
        pytest.skip("no Chromium is on PATH")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=BROWSER)
        yield launched
        launched.close()
