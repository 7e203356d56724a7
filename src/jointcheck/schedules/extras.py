"""The questions about what a file holds besides its cells: comments, text boxes, pictures and linework."""

from jointcheck.files.grid import Extra
from jointcheck.messages import msg
from jointcheck.rebar.notation import is_notation
from jointcheck.rebar.schedule import CHANGES_NOTHING, Problem, Spot, quoted
from jointcheck.schedules.cells import Page
from jointcheck.schedules.ledger import WRITE_IT_IN

_AS_READ = msg("the table holds as it was read")


def spot_of(page: Page, extra: Extra, number: int) -> Spot:
    """Return where the object is. Its address is no cell's, so that each has a state of its own."""
    name, place = f"{extra.kind} {number + 1}", ""
    if extra.at:
        cell = page.spot(extra.at)
        name, place = f"{cell.address} {'comment' if extra.kind == 'comment' else name}", cell.place
    elif extra.point:
        point = f"({extra.point[0]:.6g}, {extra.point[1]:.6g})"
        name, place = f"{name} {point}", msg("at {point}", point=point)
    return Spot(page.file, page.grid.name, name, place or page.where, extra.text)


def question_about(extra: Extra, spot: Spot) -> Problem:
    text = quoted(extra.text, 160)
    if extra.kind in ("comment", "text") and is_notation(extra.text):
        cause = msg("its comment or text box '{text}' may give bars, and is not read", text=text)
        return Problem((spot,), cause, msg("Move it into a cell, or delete it."), hides_bars=True)
    cause, reading, remedy = {
        "comment": (msg("its comment '{text}' is not understood", text=text), CHANGES_NOTHING, WRITE_IT_IN),
        "text": (msg("'{text}' is not understood", text=text), CHANGES_NOTHING, WRITE_IT_IN),
        "picture": (msg("the picture or object '{text}' cannot be read", text=text), CHANGES_NOTHING, WRITE_IT_IN),
        "reference": (
            msg("'{text}' is in another drawing, which is not read", text=text),
            CHANGES_NOTHING,
            msg("Bind it into this drawing."),
        ),
        "linework": (
            msg("something is drawn over the table, at '{text}'", text=text),
            _AS_READ,
            msg("Delete whatever is cancelled or covered."),
        ),
        "format": (
            msg("formatting or clipping may change what '{text}' shows", text=text),
            _AS_READ,
            msg("Remove it, or save a workbook as .xlsx."),
        ),
        "layer": (
            msg("the name '{text}' may say something about its table", text=text),
            _AS_READ,
            msg("Rename it, or delete it."),
        ),
        "between": (
            msg("'{text}' lies across two cells", text=text),
            msg("it belongs to the cell in which it begins"),
            msg("Move it into its cell."),
        ),
    }[extra.kind]
    return Problem((spot,), cause, remedy, reading=reading)
