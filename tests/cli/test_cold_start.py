"""What one section, checked and mended from a cold start, does not wait for. The benchmark has the time."""

import subprocess
import sys
from pathlib import Path

from checker.engine.editions import edition
from checker.rules import cache, catalogue

DEMO = Path(__file__).parents[2] / "fixtures" / "examples" / "b1.toml"
UNUSED = (
    *("numpy.ma", "pint", "polars", "jinja2", "tomlkit", "rich.console", "checker.rules.loader"),
    *("checker.engine.member.layout", "checker.mechanics.beam", "checker.inputs.schedule"),
)
SCRIPT = """
import sys, tomllib
from checker.cli.main import run

parsed, loads = [], tomllib.loads
tomllib.loads = lambda text, **more: parsed.append(text) or loads(text, **more)
code = run(["check", sys.argv[1], "--code", "aci318-19"])

from checker.units.callouts.tokens import _scanner

print(code, sorted(sys.modules.keys() & sys.argv[2:]), len(parsed), _scanner.cache_info().currsize)
"""


def test_only_the_design_is_parsed_and_nothing_heavy_is_loaded():
    ruleset = edition("aci318-19")
    cache.cached_toml(catalogue.SHIPPED / "evidence.toml")
    for file in filter(Path.is_file, ruleset.steps_files):
        cache.cached_toml(file)
    done = subprocess.run([sys.executable, "-c", SCRIPT, DEMO, *UNUSED], capture_output=True, text=True)
    assert "Compression steel" in done.stdout
    assert done.stdout.splitlines()[-1] == "1 [] 1 0"  # it fails; modules; TOML files; callout scanners
