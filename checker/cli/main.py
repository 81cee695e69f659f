"""The `beamcheck` command: finds its subcommands, and turns every way of ending into an exit code."""

import atexit
import errno
import gc
import importlib
import os
import pkgutil
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NoReturn, cast

import click

from checker import __version__
from checker.api.output import nearest
from checker.cli import commands
from checker.cli.console import BAD_INPUT, buffer_output, complain, drop_unwritten, unwritten_output
from checker.cli.heap import share_one_heap
from checker.errors import Argument, InputError, Problem

# As a shell reports a process that SIGINT or SIGPIPE ended. Neither can be taken for a verdict.
INTERRUPTED, PIPE_CLOSED = 130, 141
_NO_ROOM = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
_KEPT: list[object] = []


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in self.list_commands(ctx):
            return cast(click.Command, importlib.import_module(f"{commands.__name__}.{cmd_name}").command)
        return None

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        known = self.list_commands(ctx)
        if args[0] not in known and not args[0].startswith("-") and not ctx.resilient_parsing:
            close = f"check {args[0]}" if "." in args[0] else nearest(args[0], known)
            hint = f"Did you mean `beamcheck {close}`?" if close else f"Commands: {', '.join(known)}."
            ctx.fail(f"No such command {args[0]!r}. {hint}")
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        # Left to click, both would exit with 1, which means that a beam failed.
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            ctx.exit(INTERRUPTED)
        except BrokenPipeError:
            ctx.exit(PIPE_CLOSED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="beamcheck", message="%(prog)s %(version)s")
def beamcheck() -> None:
    """Check reinforced-concrete beams against ACI 318, clause by clause.

    \b
    Start with:  beamcheck new b1.toml
                 beamcheck check b1.toml --explain
    """


def run(arguments: Sequence[str] | None = None, kept: list[object] | None = None) -> int:
    """Run a command line, and return its exit code. A command returns its own, or None for 0.

    A command may leave its results in `kept`.
    """
    try:
        return int(beamcheck.main(arguments, prog_name="beamcheck", standalone_mode=False, obj=kept) or 0)
    except click.ClickException as error:
        with suppress(OSError):
            error.show()
    except InputError as error:
        for problem in error.problems:
            complain(str(_with_options(problem)))
    except (click.Abort, KeyboardInterrupt):
        return INTERRUPTED
    except MemoryError:
        complain(
            "There is not enough memory, so there is no verdict. Take the job in parts, such as stories."
        )
    except Exception as error:
        if os.environ.get("BEAMCHECK_TRACEBACK"):
            sys.excepthook(type(error), error, error.__traceback__)
        if failed_write := unwritten_output() or _no_room(error):
            complain(str(failed_write))
        else:
            complain(f"beamcheck stopped on a fault of its own, and gives no verdict. {error!r:.300}")
            complain("Please report it with the input. BEAMCHECK_TRACEBACK=1 shows where it happened.")
    return BAD_INPUT


def _with_options(problem: Problem) -> Problem:
    """The problem with the API's argument names replaced by the command's options."""
    where = _option(problem.where) if isinstance(problem.where, Argument) else problem.where
    return Problem(where, re.sub(r"`(\w+)=`", lambda found: _option(found[1]), problem.message))


def _option(argument: str) -> str:
    return "--" + {"beams": "beam", "cases": "case"}.get(argument, argument).replace("_", "-")


def _no_room(error: BaseException | None) -> str | None:
    """A message if a full disk caused the error, directly or inside a library; else None."""
    if isinstance(error, OSError) and (error.errno in _NO_ROOM or "No usable temporary" in str(error)):
        return f"A temporary file cannot be written: {error.strerror}. Free some space, or set TMPDIR."
    return None if error is None else _no_room(error.__context__)


def main() -> NoReturn:
    # A run keeps nearly all that it makes, so frequent searches for garbage, and the one at exit, find none.
    gc.set_threshold(500_000)
    # Our matrices are too small to repay the start of OpenBLAS's threads, and no pydantic plugin is wanted.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    share_one_heap()
    buffer_output()
    # Freeing a building's results piece by piece is slow, so they are kept,
    # and the process ends as soon as the libraries' own exit handlers have run.
    code = BAD_INPUT
    atexit.register(lambda: os._exit(code))
    code = run(kept=_KEPT)
    drop_unwritten()
    if code == INTERRUPTED:
        os._exit(code)  # Python's own exit would wait for threads that are still at work.
    sys.exit(code)
