"""beamcheck check"""

from pathlib import Path

import click

import checker
from checker.api.output import DEPTHS, FORMATS, SYSTEMS, WITH_REMEDIES, Settings
from checker.cli.building import BuildingOptions, building_options, complain_of, load_job
from checker.cli.console import BAD_INPUT, EXIT_CODES, complain, console_settings, show
from checker.cli.options import output_option
from checker.errors import InputError

_INPUT_SUFFIXES = (".toml", ".json", ".csv", ".xlsx")


@click.command()
@click.argument("files", nargs=-1, metavar="FILE...", type=click.Path(path_type=Path, readable=False))
@click.option(
    "--code", metavar="EDITION", help="An edition, or a ruleset's path, in place of each file's own."
)
@click.option(
    "--format",
    "format_name",
    type=click.Choice(sorted(FORMATS.values()), case_sensitive=False),
    help="By default, what the suffix of -o says, or text.",
)
@output_option
@click.option("--only", metavar="GLOB", multiple=True, help="Make only these checks, such as 'shear.*'.")
@click.option("--require", type=click.Choice(["all"]), help="Count anything not checked as incomplete.")
@click.option(
    "--explain",
    metavar="[CHECK]",
    is_flag=False,
    flag_value="*",
    help="Show the arithmetic of every check, or of those that match an id or a glob.",
)
@click.option(
    "--units", type=click.Choice(list(SYSTEMS), case_sensitive=False), help="Show results in these."
)
@click.option(
    "--depth",
    type=click.Choice(DEPTHS, case_sensitive=False),
    default="governing",
    help="How much text, HTML and PDF show: the verdict, the checks that govern (the default), or all.",
)
@click.option(
    "--detail",
    metavar="BEAMS",
    help="Whose calculations HTML and PDF hold: failing, all, none, or names such as 'B1*,B24'. "
    "By default all, or failing for a building.",
)
@click.option("--date", metavar="TEXT", help="A date for the title block of HTML and PDF.")
@click.option(
    "--remedies/--no-remedies",
    default=None,
    help="Say how to make each failing beam pass. By default, for design files and not for a building.",
)
@click.option(
    "--values/--no-values",
    default=True,
    help="Whether JSON gives each check's intermediate values, as it does by default.",
)
@building_options
def command(
    files: tuple[Path, ...],
    code: str | None,
    format_name: str | None,
    output: Path | None,
    only: tuple[str, ...],
    require: str | None,
    explain: str | None,
    units: str | None,
    depth: str,
    detail: str | None,
    date: str | None,
    remedies: bool | None,
    values: bool,
    building: BuildingOptions,
) -> int:
    """Check the beams in design files, schedules and projects.

    Exits with 0 for a pass, 1 for a fail, 2 for bad input and 3 for incomplete.
    """
    from dataclasses import replace

    from checker.cli.progress import progress

    if explain is not None and _is_file(explain):  # as in `--explain b1.toml`
        files, explain = (Path(explain), *files), "*"
    if not files:
        raise click.UsageError("Give a design file. `beamcheck new b1.toml` writes one to start from.")
    output = None if output == Path("-") else output
    inputs = [*files, *building.forces, *([Path(code)] if code else [])]
    format_name = checker.Report.format_for(output, format_name, inputs)
    if format_name not in WITH_REMEDIES:
        if remedies:
            raise InputError.at(
                "--remedies", "are shown only in text, JSON, HTML and PDF. Choose one of those."
            )
        remedies = False
    if not values and format_name != "json":
        raise InputError.at(
            "--no-values", "is for JSON. For a shorter text, HTML or PDF, give --depth summary."
        )
    settings = Settings() if output else console_settings()
    settings = replace(settings, every_beam=bool(building.beams), depth=depth, values=values)

    with progress(len(files) + bool(building.forces) + 2) as announce:
        report = checker.check(
            load_job(files, building, code, announce),
            code,
            only=only,
            require_all=require == "all",
            remedies="auto" if remedies is None else remedies,
            progress=announce,
        )
        # The report outlives the command, so that the process can end without freeing it.
        click.get_current_context().ensure_object(list).append(report)
        announce("Writing the report")
        if output is None:
            pieces = report.pieces(
                format_name, settings, units=units, explain=explain, detail=detail, date=date
            )
        else:
            report.save(output, format_name, settings, units=units, explain=explain, detail=detail, date=date)
    if output is None:
        for piece in pieces:
            show(piece)
    complain_of(report.problems)
    if output is not None:
        complain(f"{report.status.upper()}   {report.tally}. Wrote {output}")
    return BAD_INPUT if report.problems else EXIT_CODES[report.status]


def _is_file(word: str) -> bool:
    return word.lower().endswith(_INPUT_SUFFIXES) or "/" in word or "\\" in word
