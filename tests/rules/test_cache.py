"""The cache gives what the loader gives, or is not used."""

import os
from dataclasses import fields, replace

import pytest

from checker.engine import editions
from checker.rules import cache, catalogue, loader
from checker.rules.packing import pack, unpack
from checker.rules.printing import source
from checker.rules.ruleset import Ruleset, formulas

SHIPPED = catalogue.SHIPPED
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")


@pytest.fixture
def kept(tmp_path, monkeypatch):
    monkeypatch.setenv("BEAMCHECK_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def start(kept, vocabulary, monkeypatch):
    """Loads xyz100-99 as a new process would. Gives the formula of A, and whether the rules were read."""
    loads, load = [], loader.load_ruleset
    monkeypatch.setattr(loader, "load_ruleset", lambda *given: loads.append(1) or load(*given))
    for module, name in ((cache, "_shipped"), (cache, "_first_sources_digest"), (loader, "_shipped_edition")):
        monkeypatch.setattr(module, name, getattr(module, name).__wrapped__)

    def start(vocabulary=vocabulary):
        loads.clear()
        area = cache.cached_ruleset("100-99", vocabulary).values["A"]
        return source(area.cases[0].then), bool(loads)

    return start


def edit(file, old, new):
    """Keeps the file's times, and here its size."""
    before, content = file.stat(), file.read_bytes()
    assert old in content
    file.write_bytes(content.replace(old, new))
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))


@pytest.mark.parametrize("code", ["aci318-19", "aci318m-99-wsd"])
def test_an_edition_comes_back_the_same_and_in_the_same_order(monkeypatch, code):
    monkeypatch.setattr(catalogue, "SHIPPED", SHIPPED)
    vocabulary = editions.vocabulary()
    loaded = loader.load_ruleset(code, vocabulary)
    again = unpack(pack(loaded, vocabulary), vocabulary)
    for field in fields(Ruleset):
        assert repr(getattr(again, field.name)) == repr(getattr(loaded, field.name))
    assert again.system is loaded.system


def test_each_shipped_folder_is_named_for_its_edition(monkeypatch):
    monkeypatch.setattr(catalogue, "SHIPPED", SHIPPED)
    ids = [entry.id for entry in catalogue.shipped()]
    assert [catalogue.folder(each) for each in ids] == [SHIPPED / each for each in ids]


def test_the_second_start_reads_no_rules(start):
    assert [start(), start()] == [("b * d", True), ("b * d", False)]


def test_an_edited_rule_is_never_stale(start, kept):
    start()
    edit(catalogue.SHIPPED / "xyz100-99" / "rules.toml", b"b * d", b"d * d")
    assert [start(), start()] == [("d * d", True), ("d * d", False)]
    assert len(list(kept.iterdir())) == 1


def test_a_rule_edited_during_a_load_is_not_kept_under_the_earlier_digest(start, monkeypatch):
    rules, load = catalogue.SHIPPED / "xyz100-99" / "rules.toml", cache._load
    with monkeypatch.context() as during:
        during.setattr(cache, "_load", lambda *given: edit(rules, b"b * d", b"d * d") or load(*given))
        start()
    edit(rules, b"d * d", b"b * d")
    assert start() == ("b * d", True)


def test_other_code_or_another_vocabulary_makes_it_again(start, vocabulary, tmp_path, monkeypatch):
    (tmp_path / "rules").mkdir()
    (tmp_path / "rules" / "parser.py").write_text("one")
    monkeypatch.setattr(cache, "_PACKAGE", tmp_path)
    start()
    edit(tmp_path / "rules" / "parser.py", b"one", b"two")
    assert [start()[1], start()[1], start(replace(vocabulary, places=("end",)))[1]] == [True, False, True]


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda data: data[:-9], lambda data: data.replace(b'"d"', b'"b"'), lambda _: b"\xff\n["],
)
def test_a_damaged_file_is_made_again(start, kept, damage):
    start()
    (file,) = kept.iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert [start(), start()] == [("b * d", True), ("b * d", False)]


@posix
@pytest.mark.parametrize("mode", [0o770, 0o707])
def test_what_others_can_write_is_not_used(start, kept, mode):
    start()
    (file,) = kept.iterdir()
    file.chmod(mode)
    assert [start()[1], start()[1]] == [True, False]
    kept.chmod(mode)
    assert start()[1]
    file.unlink()
    assert start()[1] and not list(kept.iterdir())


@posix
def test_another_users_cache_is_not_used(start, monkeypatch):
    start()
    monkeypatch.setattr(os, "geteuid", lambda: os.getuid() + 1)
    assert start()[1]


def test_it_works_with_nowhere_to_write_or_when_turned_off(start, kept, monkeypatch):
    kept.write_text("a file in the folder's place")
    assert [start(), start()] == [("b * d", True)] * 2
    monkeypatch.setenv("BEAMCHECK_CACHE", "")
    assert [start(), start()] == [("b * d", True)] * 2


def test_equal_formulas_come_back_as_one(monkeypatch):
    monkeypatch.setattr(catalogue, "SHIPPED", SHIPPED)
    vocabulary = editions.vocabulary()
    again = unpack(pack(editions.edition("aci318-19"), vocabulary), vocabulary)
    nodes = [node for check in again.checks.values() for node in formulas(check)]
    assert len(set(map(id, nodes))) == len(set(nodes)) < len(nodes)


def test_a_shipped_toml_file_is_parsed_once_and_is_never_stale(kept, tmp_path, monkeypatch):
    parsed, parse = [], cache.parse_toml
    monkeypatch.setattr(cache, "parse_toml", lambda *given: parsed.append(1) or parse(*given))
    monkeypatch.setattr(catalogue, "SHIPPED", tmp_path)
    (file := tmp_path / "evidence.toml").write_text("a = 1")
    assert [cache.cached_toml(file), cache.cached_toml(file), len(parsed)] == [{"a": 1}, {"a": 1}, 1]
    edit(file, b"1", b"2")
    assert cache.cached_toml(file) == {"a": 2}


def test_a_users_toml_file_is_not_kept(kept, tmp_path):
    (file := tmp_path / "office.steps.toml").write_text("a = 1")
    assert cache.cached_toml(file) == {"a": 1} and not kept.exists()
