"""The commands and their flags."""

import atexit
import gc
import io
import os
import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from jointcheck.cli.paths import at_home, matching
from jointcheck.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

_CODES = (
    "sni-2847-2019 (default), sni-2847-2013, sni-2847-2002, sni-2847-1992, aci-318-14, aci-318-19, "
    "aci-318-25, e060-2009, or asce-41-17 to assess an existing building"
)

Inputs = Annotated[
    list[Path], typer.Argument(metavar="INPUT...", callback=matching, help="Files and folders that describe one model.")
]
Rebar = Annotated[
    list[Path] | None, typer.Option(metavar="FILE", callback=matching, help="Rebar schedule; may be repeated.")
]
Config = Annotated[
    Path | None,
    typer.Option(metavar="FILE", callback=at_home, help="Settings, in place of a jointcheck.toml among the inputs."),
]
Code = Annotated[str | None, typer.Option(metavar="ID", help=f"{_CODES}.")]
SteelCode = Annotated[
    str | None, typer.Option(metavar="ID", help="sni-7860-2020 (default), sni-7860-2015, aisc-341-16 or aisc-341-22.")
]
Seismic = Annotated[
    list[str] | None, typer.Option(metavar="PATTERN", help="Glob on the seismic combinations' names; may be repeated.")
]
Units = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="Display units: si (default), kgf-cm or inch-pound, which also takes ACI's inch-pound coefficients.",
    ),
]
Lang = Annotated[str | None, typer.Option(metavar="en|id", help="Language: en (default), or id for Bahasa Indonesia.")]
MemberChecks = Annotated[
    bool | None,
    typer.Option(
        "--member-checks/--no-member-checks",
        help="Check beams and columns at the joints' faces too (default).",
        show_default=False,
    ),
]
Out = Annotated[Path, typer.Option(metavar="DIR", callback=at_home, help="Folder for the outputs.")]
Pdf = Annotated[bool, typer.Option("--pdf", help="Also write the drawing sheets as joints.pdf.")]
Docx = Annotated[bool, typer.Option("--docx", help="Also write the calculation report, calculations.docx.")]
Sizes = Annotated[
    Path | None,
    typer.Option(metavar="FILE", callback=at_home, help="Sizes to take in place of the model's, as in sizes.csv."),
]
Program = Annotated[
    str, typer.Option(metavar="etabs|sap2000", help="Needed only if both are running.", show_default=False)
]
Full = Annotated[bool, typer.Option("--full", help="Print every finding, table and warning, and not only a summary.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit 1 unless every verdict is pass or not_applicable.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"jointcheck {__version__}")
        raise typer.Exit


@app.callback()
def jointcheck(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Check every beam-column joint of an ETABS or SAP2000 building."""


@app.command("app")
def open_app(
    folder: Annotated[
        Path | None,
        typer.Argument(
            metavar="[FOLDER]", callback=at_home, help="The project's folder; by default Documents/jointcheck."
        ),
    ] = None,
    lang: Annotated[
        str | None, typer.Option(metavar="en|id", help="Language; by default the settings', or else the browser's.")
    ] = None,
    port: Annotated[
        int, typer.Option(metavar="N", min=0, max=65535, help="By default, any free one.", show_default=False)
    ] = 0,
    browser: Annotated[
        bool, typer.Option("--browser/--no-browser", help="Open the page at once (default).", show_default=False)
    ] = True,
) -> None:
    """Do the whole job in a browser, on this computer alone."""
    from jointcheck.cli import commands

    commands.app(folder, lang, port, browser)


@app.command()
def check(
    context: typer.Context,
    inputs: Inputs,
    rebar: Rebar = None,
    config: Config = None,
    code: Code = None,
    steel_code: SteelCode = None,
    seismic: Seismic = None,
    units: Units = None,
    lang: Lang = None,
    member_checks: MemberChecks = None,
    out: Out = Path("jointcheck-results"),
    pdf: Pdf = False,
    docx: Docx = False,
    strict: Strict = False,
    sizes: Sizes = None,
    full: Full = False,
) -> None:
    """Check the joints, and write the workbook, drawings, viewer and tables."""
    from jointcheck.cli import commands

    job = commands.Job(inputs, rebar, config, code, steel_code, seismic, units, lang, member_checks, sizes, full)
    raise typer.Exit(commands.check(job, out, pdf, docx, strict, _SEARCHES.get(context.command.name)))


# These take the same flags, and search before they write.
_SEARCHES: dict[str | None, Literal["design", "fix"]] = {"design": "design", "fix": "fix"}
app.command(
    "design",
    help="Choose the bars that the schedule lacks, and the column sizes that bars cannot do without; then check.",
)(check)
app.command("fix", help="Check, then find and prove the least change that cures each failing joint.")(check)


@app.command("write-back")
def write_back(
    inputs: Inputs,
    rebar: Rebar = None,
    config: Config = None,
    code: Code = None,
    steel_code: SteelCode = None,
    seismic: Seismic = None,
    units: Units = None,
    lang: Lang = None,
    member_checks: MemberChecks = None,
    out: Out = Path("jointcheck-model"),
    strict: Strict = False,
    sizes: Sizes = None,
) -> None:
    """Write the new sizes, the bars and groups of the failing joints into a copy of the model's text."""
    from jointcheck.cli import commands, exchange

    job = commands.Job(inputs, rebar, config, code, steel_code, seismic, units, lang, member_checks, sizes)
    raise typer.Exit(exchange.write_back(job, out, strict))


@app.command()
def pull(
    out: Out = Path("jointcheck-export"),
    combination: Annotated[
        list[str] | None,
        typer.Option(metavar="PATTERN", help="Take these combinations, not those for strength; may be repeated."),
    ] = None,
    program: Program = "",
    lang: Lang = None,
) -> None:
    """Save the tables of the model that is open in ETABS or SAP2000 (Windows)."""
    from jointcheck.cli import exchange

    exchange.pull(out, program, combination or [], lang)


@app.command()
def show(
    results: Annotated[Path, typer.Argument(metavar="RESULTS", callback=at_home, help="A run's output folder.")],
    only: Annotated[
        list[str] | None,
        typer.Option("--check", metavar="NAME", help="Only those that fail this check; may be repeated."),
    ] = None,
    program: Program = "",
    lang: Annotated[str | None, typer.Option(metavar="en|id", help="Language; by default that of the run.")] = None,
) -> None:
    """Select a run's failing joints in the model that is open in ETABS or SAP2000 (Windows)."""
    from jointcheck.cli import exchange

    exchange.show(results, only or [], program, lang)


@app.command()
def demo(
    code: Code = None,
    units: Units = None,
    lang: Lang = None,
    out: Out = Path("jointcheck-demo"),
    pdf: Pdf = False,
    docx: Docx = False,
    full: Full = False,
) -> None:
    """Check the bundled sample, a ten-storey hotel."""
    from jointcheck.cli import commands

    commands.demo(commands.Job([], code=code, units=units, lang=lang, full=full), out, pdf, docx)


@app.command()
def inspect(
    inputs: Inputs,
    rebar: Rebar = None,
    config: Config = None,
    seismic: Seismic = None,
    lang: Lang = None,
    cells: Annotated[
        bool, typer.Option("--cells", help="List every cell of the schedule, with what it was taken to mean.")
    ] = False,
) -> None:
    """Show what was read, what is missing, and which tables to export."""
    from jointcheck.cli import commands

    commands.inspect(commands.Job(inputs, rebar, config, seismic=seismic, lang=lang), cells)


@app.command()
def template(inputs: Inputs, config: Config = None, lang: Lang = None, out: Out = Path("jointcheck-template")) -> None:
    """Write a pre-filled rebar schedule and a commented jointcheck.toml."""
    from jointcheck.cli import commands

    commands.template(commands.Job(inputs, config=config, lang=lang), out)


# A storey may be named -1, and its joints then look like options.
@app.command(context_settings={"ignore_unknown_options": True})
def explain(
    joint: Annotated[str, typer.Argument(metavar="JOINT", help="Its name in joints.csv, such as L2/B-3.")],
    inputs: Inputs,
    rebar: Rebar = None,
    config: Config = None,
    code: Code = None,
    steel_code: SteelCode = None,
    seismic: Seismic = None,
    units: Units = None,
    lang: Lang = None,
    member_checks: MemberChecks = None,
    only: Annotated[
        list[str] | None, typer.Option("--check", metavar="NAME", help="Only this check; may be repeated.")
    ] = None,
    sizes: Sizes = None,
) -> None:
    """Print one joint's calculation, with the numbers substituted."""
    for word in (joint, *map(str, inputs)):
        if word.startswith("--") and "/" not in word.partition("=")[0]:
            raise typer.BadParameter(f"No such option: {word}")
    from jointcheck.cli import commands

    job = commands.Job(inputs, rebar, config, code, steel_code, seismic, units, lang, member_checks, sizes)
    commands.explain(job, joint, only or [])


@app.command()
def compare(
    inputs: Inputs,
    code: Annotated[list[str] | None, typer.Option(metavar="ID", help=f"Give two or more: {_CODES}.")] = None,
    steel_code: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="One steel code, or one for each edition.")
    ] = None,
    rebar: Rebar = None,
    config: Config = None,
    seismic: Seismic = None,
    units: Units = None,
    lang: Lang = None,
    member_checks: MemberChecks = None,
    out: Out = Path("jointcheck-results"),
) -> None:
    """Set editions side by side, leading with the verdicts that change and why."""
    from jointcheck.cli import commands

    job = commands.Job(inputs, rebar, config, seismic=seismic, units=units, lang=lang, member_checks=member_checks)
    commands.compare(job, code or [], steel_code or [], out)


@app.command()
def diff(
    old_out: Annotated[
        Path, typer.Argument(metavar="OLD_OUT", callback=at_home, help="An earlier run's output folder.")
    ],
    new_out: Annotated[Path, typer.Argument(metavar="NEW_OUT", callback=at_home, help="A later run's output folder.")],
    everything: Annotated[
        bool, typer.Option("--all", help="List every ratio that moved, not just the largest moves.")
    ] = False,
    lang: Annotated[
        str | None, typer.Option(metavar="en|id", help="Language; by default that of the later run.")
    ] = None,
) -> None:
    """Show what changed between two runs."""
    from jointcheck.cli import commands

    commands.diff(old_out, new_out, everything, lang)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # Redirected output on Windows is in a code page that has no φ or Σ.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    # A run makes millions of short-lived rows and few cycles; by default it would look for cycles far too often.
    gc.set_threshold(1_000_000, 20, 20)
    # Nor need it take its results apart, object by object, as it exits.
    atexit.register(gc.freeze)
    # No matrix here is large enough for threads, which NumPy would start on every core and keep spinning.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # On Windows every argument would be matched against file names, the pattern of --seismic among them.
    app(prog_name="jointcheck", windows_expand_args=False)


def launch() -> None:
    """jointcheck-app, for a double click. A folder that is dropped on its icon is the project."""
    sys.argv.insert(1, "app")
    main()
