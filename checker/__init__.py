"""Check reinforced-concrete beams against ACI 318. docs/python.md describes these names."""

from importlib import import_module
from typing import TYPE_CHECKING

from checker.errors import InputError

if TYPE_CHECKING:
    from checker.api.checking import check
    from checker.api.commenting import Comment, CommentLetter, comments
    from checker.api.comparing import Comparison, compare
    from checker.api.designing import DesignResult, design
    from checker.api.rating import Ratings, rate
    from checker.api.reading import Job, load, read
    from checker.engine.results import BeamResult, CheckResult, Quantity
    from checker.model import Design
    from checker.report.report import Report

__version__ = "0.1.0"
__all__ = [
    "BeamResult",
    "CheckResult",
    "Comment",
    "CommentLetter",
    "Comparison",
    "Design",
    "DesignResult",
    "InputError",
    "Job",
    "Quantity",
    "Ratings",
    "Report",
    "__version__",
    "check",
    "comments",
    "compare",
    "design",
    "load",
    "rate",
    "read",
]

# Each is imported on first use, so that `import checker` waits for neither NumPy nor pydantic.
_MODULES = {
    "api.checking": ("check",),
    "api.commenting": ("Comment", "CommentLetter", "comments"),
    "api.comparing": ("Comparison", "compare"),
    "api.designing": ("DesignResult", "design"),
    "api.rating": ("Ratings", "rate"),
    "api.reading": ("Job", "load", "read"),
    "engine.results": ("BeamResult", "CheckResult", "Quantity"),
    "model": ("Design",),
    "report.report": ("Report",),
}

if not TYPE_CHECKING:  # so that a type checker still reports a misspelled name

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                # These go first, since they load slowly from the foot of a long chain of imports: there
                # CPython maps and frees a block of its stack again and again.
                import_module(f"{__name__}.model")
                if module != "model":
                    import_module("numpy")
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
