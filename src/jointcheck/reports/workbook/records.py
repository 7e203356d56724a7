"""The sheets that record what a run rested on, and its results beyond the checks."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, distinct, identities, objects
from jointcheck.calculation.basis import BASES
from jointcheck.checks.outcome import Outcome
from jointcheck.errors import listing
from jointcheck.messages import joined, msg
from jointcheck.rebar import bars as b
from jointcheck.remedies.proposal import KIND_WORDS, Proposal
from jointcheck.reports.common import program
from jointcheck.reports.common.setting_labels import label_for
from jointcheck.reports.workbook import layout
from jointcheck.reports.workbook.context import Context
from jointcheck.reports.workbook.layout import Column
from jointcheck.version import __version__


def _add_table_sheet(context: Context, name: str, columns: list[Column], *remarks: str, frozen: int = 1) -> None:
    """Add a sheet that holds one table under its name and remarks."""
    page = context.page(name, *remarks)
    layout.add_table(page, columns, context.footer, frozen)


def add_assumptions(context: Context) -> None:
    """Add the sheet of what the run rested on: its warnings, assumptions, inputs, settings and combinations."""
    outcome = context.outcome
    assumptions = (*filter(None, [outcome.combinations.choice]), *outcome.assumptions)
    kinds, names, statements = zip(
        *((msg("Warning"), "", text) for text in outcome.warnings),
        *((msg("Assumption"), "", text) for text in assumptions),
        *_provenance_rows(context),
        strict=True,
    )
    columns = [
        context.texts(msg("Kind"), kinds),
        context.texts(msg("Name"), names, wrap=True)._replace(width=40),
        context.texts(msg("Statement"), statements, wrap=True)._replace(width=120),
    ]
    _add_table_sheet(context, msg("Assumptions"), columns, frozen=0)


def _provenance_rows(context: Context) -> Iterator[tuple[str, str, str]]:
    """Yield the kind, name and text of each program, input file, setting and combination that the run used."""
    outcome, say = context.outcome, context.say
    yield msg("Program"), "jointcheck", __version__
    yield msg("Program"), outcome.model.program, outcome.model.version
    for source in outcome.sources:
        yield msg("Input"), source.name, f"{say(source.format)}, SHA-256 {source.sha256}"
    for name, value in outcome.settings.model_dump().items():
        for key, setting in value.items() if isinstance(value, dict) else [("", value)]:
            # A path can name its author, so only the file's own name is kept.
            if key == "shapes":
                setting = setting.replace("\\", "/").rpartition("/")[2]
            if setting not in (None, "", (), {}):
                text = ", ".join(map(_setting_text, setting)) if isinstance(setting, tuple) else _setting_text(setting)
                yield msg("Setting"), _setting_label(name, key), text
    chosen = outcome.combinations
    for name, seismic, amplified in zip(chosen.names, chosen.seismic, chosen.overstrength, strict=True):
        recipe = chosen.recipes.get(name)
        origin = msg("as exported")
        if recipe:
            origin = msg("formed: {terms}", terms=", ".join(f"{factor:.4g} {term}" for term, factor in recipe.terms))
        role = msg("with overstrength") if amplified else msg("seismic") if seismic else msg("not seismic")
        yield msg("Combination"), name, joined("; ", [role, origin])


def _setting_label(table: str, key: str) -> str:
    """Return what a reader calls a setting. Under [strengths], the key is the user's own name of a material."""
    return joined(": ", [label_for(table), key]) if table == "strengths" else label_for(f"{table}.{key}".rstrip("."))


def _setting_text(value: object) -> str:
    """Return a setting's value as a reader would write it."""
    if isinstance(value, bool):
        return msg("yes") if value else msg("no")
    if isinstance(value, dict):
        return "; ".join(f"{key} = {meaning}" for key, meaning in value.items())
    return f"{value:g}" if isinstance(value, float) else str(value)


def _bar_source_rows(outcome: Outcome) -> Iterator[tuple[str, ...]]:
    """Yield a row for each distinct set of bars: its members, its bars and hoops, their basis and their source."""
    joints = outcome.joint_set
    for kind, ends in (("beam", joints.beams), ("column", joints.columns)):
        ends = ends.take(np.flatnonzero((ends.member >= 0) & (ends.material_kind == "concrete")))
        first, codes = distinct(identities(ends.bars))
        for row, members in zip(first, pd.Series(codes).groupby(codes).indices.values(), strict=True):
            bars = ends.bars[row]
            if isinstance(bars, b.BeamBars):
                main = f"{b.describe_layers(bars.top)} / {b.describe_layers(bars.bottom)}" if bars.top else ""
                ties, source = str(bars.stirrups or ""), bars.source
            else:
                main, source = (
                    b.describe_column(bars),
                    joined("; ", dict.fromkeys((bars.source, bars.hoop_source))),
                )
                ties = " / ".join(str(hoops) for hoops in (bars.hoops, bars.joint_hoops) if hoops)
            labels = listing(
                ends.label[members] + (" " + ends.end[members] if kind == "beam" and len(members) < 4 else ""), 8
            )
            yield (
                kind,
                ends.section[row],
                listing(ends.story[members], 12),
                labels,
                main,
                ties,
                BASES[bars.basis],
                source or bars.missing,
            )


def add_bar_sources(context: Context) -> None:
    """Add the sheet that says which bars each member was checked with, and where they came from."""
    if rows := list(_bar_source_rows(context.outcome)):
        kind, section, stories, labels, main, ties, basis, source = zip(*rows, strict=True)
        columns = [
            context.texts(msg("Section"), section),
            context.words(msg("Member"), kind),
            context.texts(msg("Storeys"), stories, wrap=True),
            context.texts(msg("Labels"), labels, wrap=True),
            context.texts(msg("Bars (top / bottom)"), main),
            context.texts(msg("Hoops (ends / joint)"), ties),
            context.words(msg("Basis"), basis),
            context.texts(msg("Source"), source, wrap=True),
        ]
        _add_table_sheet(context, msg("Bar sources"), columns)


def _number_column(header: str, values: object, decimals: int = 3) -> Column:
    """Return a table's column of numbers with this many decimals."""
    return Column(header, np.asarray(values, dtype=float), (layout.number_look(decimals),))


def add_program_ratios(context: Context) -> None:
    """Add the sheet that sets the analysis program's joint ratios beside ours, if any were exported."""
    table = context.outcome.program
    if len(table):
        columns = [
            context.texts(msg("Joint"), table["joint"]),
            context.texts(msg("Check"), objects(check and context.title(check) for check in table["check"])),
            context.texts(msg("Direction"), table["direction"]),
            _number_column(context.outcome.model.program, table["program_ratio"]),
            _number_column(context.say(program.LIKE_FOR_LIKE), table["like_for_like_ratio"]),
            _number_column(context.say(program.AS_CHECKED), table["ratio"]),
            context.texts(program.WHY, table["why"]),
        ]
        _add_table_sheet(context, msg("Program ratios"), columns, program.CONVENTIONS)


def _yes_no_column(context: Context, header: str, flags: pd.Series) -> Column:
    """Return a centred column that shows each flag as yes or no."""
    return context.texts(header, [msg("yes") if flag else msg("no") for flag in flags])._replace(
        looks=(layout.CENTRED,)
    )


def _statuses_of_ratios(ratios: Array) -> Array:
    """Return "fail" for each ratio above 1, "not_checked" for NaN, and "pass" for the rest."""
    return np.where(ratios > 1, "fail", np.where(np.isnan(ratios), "not_checked", "pass"))


def add_remedies(context: Context, proposal: Proposal) -> None:
    """Add the sheet of a proposal's remedies, first by group and then joint by joint."""
    groups, rows, say = proposal.groups, proposal.remedies, context.say
    flags = [
        (
            _yes_no_column(context, msg("In the proposed schedule"), table["applied"]),
            _yes_no_column(context, msg("Needs a new analysis"), table["needs_reanalysis"]),
        )
        for table in (groups, rows)
    ]
    grouped = [
        context.texts(msg("Group"), groups["group"]),
        context.texts(msg("Kind"), [KIND_WORDS[kind] for kind in groups["kind"]])._replace(looks=(layout.CENTRED,)),
        context.texts(msg("Section"), groups["section"]),
        context.texts(msg("Storeys"), groups["stories"], wrap=True),
        *(
            context.texts(header, groups[name], wrap=True)._replace(width=36)
            for header, name in ((msg("Before"), "before"), (msg("After"), "after"))
        ),
        _number_column(say(msg("Joints cleared")), groups["joints_cleared"], 0),
        _number_column(say(msg("Checks cured")), groups["checks_cured"], 0),
        _number_column(say(msg("Added steel")) + "\n[kg]", groups["added_steel_kg"], 0),
        *flags[0],
        context.texts(msg("Labels"), groups["members"], wrap=True),
    ]
    listed = [
        context.texts(msg("Joint"), rows["joint"]),
        context.texts(msg("Check"), objects(map(context.title, rows["check"]))),
        context.texts(msg("Direction"), rows["direction"]),
        context.texts(msg("Remedy"), rows["remedy"], wrap=True)._replace(width=80),
        *(
            context.ratios(say(header), rows[name], _statuses_of_ratios(rows[name].to_numpy()))
            for header, name in ((msg("Ratio before"), "ratio_before"), (msg("Ratio after"), "ratio_after"))
        ),
        *flags[1],
        context.texts(msg("Group"), rows["group"]),
    ]
    page = context.page(msg("Remedies"))
    cleared = msg("A joint is cleared if it has no failure left with this remedy and the proposed schedule.")
    for note in (*proposal.framing, cleared, *proposal.notes):
        layout.add_paragraph(page, say(note), layout.shared_widths([grouped, listed])[:6], layout.REMARK)
    tables = {say(msg("Remedy groups")): grouped, say(msg("Joint by joint")): listed}
    layout.add_tables(page, _new_sizes(context, proposal.size_groups) | tables, context.footer)


def _new_sizes(context: Context, sizes: pd.DataFrame) -> dict[str, list[Column]]:
    """Return the short table of new sizes under its heading, or no table if no size changes."""
    headers = {"members": msg("Members"), "stories": msg("Storeys"), "before": msg("Before"), "after": msg("After")}
    columns = [context.texts(header, sizes[name], wrap=True)._replace(width=22) for name, header in headers.items()]
    return {} if sizes.empty else {context.say(msg("New sizes")): columns}
