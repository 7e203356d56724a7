"""The model that is open in the program: its tables can be saved, and its objects selected."""

import csv
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path, PureWindowsPath

import pandas as pd

from jointcheck.arrays import first_text
from jointcheck.errors import InputError, listing
from jointcheck.messages import msg
from jointcheck.model import Model
from jointcheck.model.changes import Name
from jointcheck_adapters.live import com
from jointcheck_adapters.live.com import Api, CallError
from jointcheck_adapters.live.combinations import Choice, choose_results
from jointcheck_adapters.live.dialect import Dialect
from jointcheck_adapters.live.display import display, display_kept, newtons_and_millimetres
from jointcheck_adapters.live.tables import UNITS, Row, Tables, heading
from jointcheck_adapters.tables.cells import Numbers
from jointcheck_adapters.tables.export import Export, number, text
from jointcheck_adapters.tables.finding import tables_in
from jointcheck_adapters.tables.spec import Spec

# By the names of their specs. The program's own Program Control has its licence number, and units that may be others.
_NOT_FETCHED = ("program", "formats", "design_forces")
_BY_COMBINATION = ("forces", "reactions")
_OF_DESIGN = ("beam_design", "column_design", "joint_design")
# A table comes in one reply, and that of a tall building's forces would not fit in memory.
_COMBINATIONS_AT_A_TIME = 6

_NOT_DESIGNED = msg(
    "The concrete design has not been run, so no required steel was saved. It is needed only for members whose bars "
    "are in no schedule."
)


def attach(dialect: Dialect) -> "OpenModel | None":
    """Return the model that is open in this program, or None if the program is not running."""
    api = com.attach(dialect.catalogue.program, dialect.library, dialect.object_name)
    return OpenModel(api, dialect) if api else None


class OpenModel:
    def __init__(self, api: Api, dialect: Dialect) -> None:
        self._api, self._dialect, self._tables = api, dialect, Tables(api, dialect)
        # Only the file's name is kept: a path can identify its author.
        self.name = PureWindowsPath(api.value("GetModelFilename", True) or "").name

    def save_tables(self, path: Path, combinations: Sequence[str], progress: Callable[[str], None]) -> list[str]:
        """Write the tables that the adapter reads, one below another with tabs between cells. Return any warnings."""
        self._require_tables()
        with newtons_and_millimetres(self._api), display_kept(self._api, self._dialect):
            choice = choose_results(self._api, self._dialect, combinations)
            display(self._api, choice.kind, choice.names)
            warnings = list(choice.warnings)
            with path.open("w", encoding="utf-8", newline="") as file:
                csv.writer(file, "excel-tab").writerows(self._rows(choice, warnings, progress))
        return warnings

    def _require_tables(self) -> None:
        if not self._api.has("DatabaseTables"):
            raise InputError(
                msg("it can be read directly only from version {version} on", version=self._dialect.oldest_version),
                self._api.program,
                remedy=msg("Export the tables from its File menu."),
            )

    def _wanted(self) -> dict[str, Spec]:
        """Return the keys of the available tables that the adapter reads, each with its spec."""
        specs = {table: self._dialect.catalogue.titled(table) for table in self._tables.available()}
        wanted = {table: spec[0] for table, spec in specs.items() if spec and spec[0].name not in _NOT_FETCHED}
        if not any(spec.name == "frames" for spec in wanted.values()):
            cause = msg("the model that is open has no frame members")
            raise InputError(cause, self._api.program, remedy=msg("Open the building's model, and try again."))
        return wanted

    def _rows(self, choice: Choice, warnings: list[str], progress: Callable[[str], None]) -> Iterator[Row]:
        wanted, missed = self._wanted(), []
        is_designed = self._api.value("DesignConcrete.GetResultsAvailable")
        if not is_designed and choice.names:
            warnings.append(_NOT_DESIGNED)
        version = self._api.ask("GetProgramInfo")[1] or ""
        yield from (["TABLE:  Program Control"], ["ProgramName", "Version"], ["", ""], [self._api.program, version])
        for table, spec in wanted.items():
            if (spec.name in _OF_DESIGN and not is_designed) or (spec.name in _BY_COMBINATION and not choice.names):
                continue
            progress(msg("Reading {file}: {sheet}", file=self.name, sheet=table))
            try:
                yield from self._results(table, choice) if spec.name in _BY_COMBINATION else self._tables.rows(table)
            except CallError as error:
                # A check says which results it lacks, but cannot tell that a table of the model is missing.
                if spec.name not in (*_BY_COMBINATION, *_OF_DESIGN):
                    raise InputError(error.cause, error.file, table, error.remedy) from None
                missed.append(table)
        if missed:
            warnings.append(msg("The program did not give all of these tables: {tables}.", tables=listing(missed)))
        yield from self._empty_tables(wanted)

    def _results(self, table: str, choice: Choice) -> Iterator[Row]:
        fields = self._tables.fields(table)
        yield from heading(table, fields)
        for start in range(0, len(choice.names), _COMBINATIONS_AT_A_TIME):
            display(self._api, choice.kind, choice.names[start : start + _COMBINATIONS_AT_A_TIME])
            yield from self._tables.reply(table).rows(list(fields))

    def _empty_tables(self, available: Iterable[str]) -> Iterator[Row]:
        """Return the headings of the tables that show, by being empty, that no member is turned or released."""
        for table in sorted(set(self._dialect.turned_and_released) - set(available)):
            with suppress(CallError):
                yield from heading(table, self._tables.fields(table))

    def geometry(self) -> Model:
        """Return the points and the members alone, under the names by which the program selects them."""
        self._require_tables()
        export, program = Export(), self._api.program
        with newtons_and_millimetres(self._api):
            rows = [row for key in self._wanted() if key in self._dialect.geometry for row in self._tables.rows(key)]
        export.add(program, "", list(tables_in("", rows, self._dialect.catalogue, Numbers(program))))
        for table in export.tables:
            table.convert(UNITS)
        points, frames = export.rows("points"), export.rows("frames")
        nodes = {"node": text(points, "name"), **{axis: number(points, axis) for axis in "xyz"}}
        ends = {f"node_{end}": first_text(text(frames, f"node_{end}"), text(frames, f"point_{end}")) for end in "ij"}
        return Model(program, nodes=pd.DataFrame(nodes), members=pd.DataFrame({"member": text(frames, "name"), **ends}))

    def select(self, nodes: Sequence[Name], members: Sequence[Name]) -> None:
        """Select these objects of `geometry`, in place of whatever is selected."""
        self._api.ask("SelectObj.ClearSelection")
        for kind, objects in (("PointObj", nodes), ("FrameObj", members)):
            for name in objects:
                self._api.ask(f"{kind}.SetSelected", name.key, True)
        with suppress(CallError):  # the selection stands, and shows when the view is next drawn
            self._api.ask("View.RefreshView", 0, False)
