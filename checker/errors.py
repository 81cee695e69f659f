"""The one kind of error that a user is meant to see."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

# Advice that names a command's option, and how a Python caller gives the same.
_IN_PYTHON = {
    r'--case "(.+?)=([\w-]+)"': r'cases={"\1": "\2"}',
    r"--case NAME=ignore": 'cases={"NAME": "ignore"}',
    r"--force-units (\w+,\w+)": r'force_units="\1"',
    r'--detail (".+?")': r"detail=\1",
    r"--depth (summary|governing|full)": r'depth="\1"',
    r"--format (json|csv)": r'save("report.\1")',
    r"--beam NAME": 'checker.read(path, beams="NAME")',
    r"--(combinations|forces|detail|explain)(?![\w-])": r"`\1=`",
}


def in_python(text: str) -> str:
    """A message with the commands' options spelled as the API's arguments."""
    if "--" in text:
        for option, argument in _IN_PYTHON.items():
            text = re.sub(rf"(?<![^\s(]){option}", argument, text)
    return text


class Argument(str):
    """The name of an API function's argument, as a problem's `where`. A command shows it as its option.

    In an error's message, write it in backticks with an equals sign: `code=` is shown as --code.
    """


@dataclass(frozen=True)
class Problem:
    """One fault in the input: where it is, then what was found and what to do."""

    where: str
    message: str

    def __str__(self) -> str:
        return f"{self.where}: {self.message}" if self.where else self.message


class UnknownName(Problem):
    """A problem with a name, which a project's [columns] or [cases] can explain."""

    def __init__(self, where: str, message: str, table: Literal["columns", "cases"], name: str) -> None:
        super().__init__(where, message)
        self.table, self.name = table, name  # not fields, so that its record is that of any problem


class InputError(ValueError):
    """Bad input. Holds every problem that was found, not only the first."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        # Only a Python caller sees this text: a command prints the problems.
        super().__init__(in_python("\n".join(map(str, self.problems))))

    def __reduce__(self) -> tuple[object, ...]:
        # An exception is otherwise rebuilt from its message, which would be taken letter by letter.
        return type(self), (self.problems,), self.__dict__

    @classmethod
    def at(cls, where: str, message: str) -> "InputError":
        return cls([Problem(where, message)])


class WholeTableError(InputError):
    """An edition refuses a force table as a whole, and would say the same for each of its beams."""
