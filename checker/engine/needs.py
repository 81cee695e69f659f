"""What an incomplete check lacks, as its user would type it: a design file's key, or a schedule's heading."""

from collections.abc import Sequence

from checker.model.reinforcement import Layer

# The tables of keys that a schedule's columns and a project file both take.
_TABLES = ("concrete", "steel", "geometry", "span", "supports", "seismic", "existing", "stirrups")
_NAMED_ALONE = ("concrete", "steel", "geometry")
_HEADINGS = {
    "concrete.type": '"concrete type"',
    "geometry.member": '"member type"',
    "span.length": '"span"',
    "span.clear": '"clear span"',
    "bars": '"bottom bars" or "top bars" in place of an area',
    "M": '"M D" and "M L"',
}


def needs(keys: Sequence[str], is_scheduled: bool) -> str:
    """`needs geometry.cover`, or `needs "cover" in the schedule`."""
    if not is_scheduled:
        return f"needs {', '.join(keys)}"
    return f"needs {', '.join(map(_heading, keys))} in the schedule"


def or_in_project(key: str) -> str:
    """The other place for what a schedule lacks, if there is one."""
    table, _, name = key.partition(".")
    return f", or {name} under [{table}] in a project file" if name and table in _TABLES else ""


def _heading(key: str) -> str:
    table, _, name = key.partition(".")
    if key in _HEADINGS:
        return _HEADINGS[key]
    words = (name if table in _NAMED_ALONE else key).replace(".", " ").replace("_", " ")
    return f'"bottom {words}" or "top {words}"' if key in Layer.model_fields else f'"{words}"'
