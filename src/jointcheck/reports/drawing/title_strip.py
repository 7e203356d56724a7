"""The strip down a sheet's right edge: legend and notes at the top, title block at the bottom."""

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import msg
from jointcheck.reports.common.open_items import DUTIES_HEADING, duty_texts
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing.findings import NEAR
from jointcheck.reports.drawing.flow import Topic, flow
from jointcheck.reports.drawing.lettering import HEADING, NORMAL, PITCH, SMALL, Words, wrapped
from jointcheck.reports.drawing.shapes import Box, Figure, around, diamond
from jointcheck.version import __version__

STRIP_WIDTH = 85.0
_PADDING = 3.0
_TEXT_WIDTH = STRIP_WIDTH - 2 * _PADDING
_SAMPLE = 16.0

_SYMBOLS = {
    layers.COLUMN_BARS: msg("Column bars"),
    layers.STARTER_BARS: msg("Starter bars of the column above"),
    layers.BEAM_BARS: msg("Beam bars"),
    layers.CROSSING_BARS: msg("Beam bars that cross them"),
    layers.HOOK_TAILS: msg("Tail of a hook, going down"),
    layers.HOOPS: msg("Hoops, crossties and stirrups"),
    layers.ASSUMED: msg("ASSUMED: not from a schedule"),
    layers.BEYOND: msg("Hidden, or column above"),
    layers.PRECAST: msg("U-shell, bent-up bars and spiral"),
    layers.JOINT_AREA: msg("Joint area Aj, or panel zone"),
    layers.PLATES: msg("Doubler or continuity plate"),
    layers.HINGES: msg("Plastic hinge"),
}
_NOTES = (
    msg("A ratio is demand over capacity, and fails above 1.00."),
    msg("INCOMPLETE: a check lacks data. PROVISIONAL: it passes on something assumed. Neither is a pass."),
    msg("A joint shares its type with its mirror images and quarter turns."),
)
_PLAN_NOTES = (msg("The figure after a type mark is the joint's highest ratio of force or moment to strength."),)
_DETAIL_NOTES = (
    msg("X and Y are the column's axes nearest to the model's, at the joint drawn. Plans show the outer top bars."),
    msg("Beam bars may touch column bars, and crank at 1 in 6 to pass between them."),
    msg("Bars that the opposite beam lacks run on into it, and are anchored there."),
    msg("Hoops and crossties have 135° hooks. lo is the length that needs close hoops."),
    msg("ldh req. is the length that the governing bar needs to anchor, and ldh avail. the length that it has."),
    msg("Laps, the anchorage of column bars, welds and bolts are not checked or drawn."),
    msg("The working of every check is in compliance.xlsx."),
)
_LIST_NOTES = (msg("The beam and column schedules give the bars at the joints. Those in the span are not checked."),)
PLANS, DETAILS, LISTS = "plans", "details", "lists"
_TITLE_BLOCK = 190.0  # the most that it takes, without the facts that the engineer may add
_FACT_LINES = 2


def legend(kind: str, outcome: Outcome, say: Words, height: float) -> Figure:
    """Draw the legend and notes for one kind of sheet. The figure's origin is its top left corner."""
    figure, y = Figure(), 0.0
    if kind != LISTS:
        y = figure.paragraph(layers.TITLES, 0, 0, [say(msg("LEGEND"))], HEADING) - 4
        y = (_draw_plan_symbols if kind == PLANS else _draw_detail_symbols)(figure, y, say) - 2
    units = msg("Dimensions are in {unit}. Bars are called out as scheduled.", unit=say.unit())
    limits = msg(
        "After X and Y is the most beam steel that the joint can take, in {unit} and of b d: the top of one beam plus "
        "the bottom of the other. Needs gives the column that would take usual steel.",
        unit=say.unit("area"),
    )
    notes = units, *_NOTES, *{PLANS: (*_PLAN_NOTES, limits), DETAILS: _DETAIL_NOTES, LISTS: _LIST_NOTES}[kind]
    topics = [Topic(say(msg("NOTES")), [f"{number}. {say(note)}" for number, note in enumerate(notes, 1)])]
    if kind == DETAILS:
        topics.append(Topic(say(DUTIES_HEADING).upper(), [f"- {say(duty)}" for duty in duty_texts(outcome)]))
    more = say(msg("More on sheet {number}", number="JC-001"))
    flow(
        figure,
        [
            Box(
                0,
                _TITLE_BLOCK + len(_stated_facts(outcome)) * _row_height(NORMAL, _FACT_LINES) - height,
                _TEXT_WIDTH,
                y,
            )
        ],
        topics,
        (HEADING, SMALL if kind == DETAILS else NORMAL),
        more,
    )
    return figure


def _draw_plan_symbols(figure: Figure, y: float, say: Words) -> float:
    """Draw the key plans' symbols with their meanings, downward from y, and return the y below them."""
    symbols = (
        (layers.RATIO_LOW, True, msg("Strength ratio below {near:.2f}", near=NEAR)),
        (layers.RATIO_NEAR, True, msg("From {near:.2f} to 1.00", near=NEAR)),
        (layers.RATIO_OVER, True, msg("Above 1.00")),
        (layers.RATIO_LOW, False, msg("Open: incomplete or provisional")),
        (layers.TOO_SMALL, False, msg("Too small for usual beam steel")),
        (layers.FAILING, False, msg("Joint that fails")),
    )
    for layer, filled, meaning in symbols:
        if layer == layers.FAILING:
            figure.cloud(layer, (_SAMPLE / 2, y), 2.5)
        elif layer == layers.TOO_SMALL:
            figure.outline(layer, diamond((_SAMPLE / 2, y), 2.5))
        else:
            figure.circle(layer, _SAMPLE / 2, y, 1.8, filled)
        lines = wrapped(say(meaning), SMALL, _TEXT_WIDTH - _SAMPLE - 2, 2)
        figure.paragraph(layers.NOTES, _SAMPLE + 2, y + PITCH * SMALL * len(lines) / 2, lines, SMALL)
        y -= 7
    return y


def _draw_detail_symbols(figure: Figure, y: float, say: Words) -> float:
    """Draw the details' symbols with their meanings, downward from y, and return the y below them."""
    for layer, meaning in _SYMBOLS.items():
        box = around(_SAMPLE / 2, y, _SAMPLE - 2, 3.5)
        if layer == layers.JOINT_AREA:
            figure.hatch(layer, box)
        elif layer in (layers.HINGES, layers.HOOK_TAILS):
            figure.circle(layer, *box.centre, 1.2, filled=layer == layers.HOOK_TAILS)
        else:
            solid = layer in (layers.PLATES, layers.BEAM_BARS, layers.CROSSING_BARS)
            figure.line(layer, (box.left, y), (box.right, y), width=float(solid))
        figure.text(layers.NOTES, _SAMPLE + 2, y - SMALL / 2, say(meaning), SMALL)
        y -= 5.5
    return y


def _stated_facts(outcome: Outcome) -> list[tuple[str, str]]:
    """List the optional boxes of the title block that the engineer has filled."""
    title = outcome.settings.title
    facts = (
        (msg("Location"), title.location),
        (msg("Owner"), title.owner),
        (msg("Design office"), title.office),
        (msg("Document number and revision"), " / ".join(filter(None, [title.number, title.revision]))),
        (msg("Prepared by"), title.prepared_by),
        (msg("Date"), title.date),
    )
    return [(name, value) for name, value in facts if value]


def _row_height(size: float, lines: int) -> float:
    """Return the height on paper of a title block's row: its label, and so many lines of this letter size."""
    return 3 + PITCH * (SMALL + size * max(lines, 1))


def draw_title_strip(
    paper: Figure, box: Box, notes: Figure, outcome: Outcome, say: Words, fields: list[tuple[str, str]]
) -> None:
    """Draw the strip in `box`: the notes at its top, and at its bottom the title block, which ends with `fields`."""
    paper.line(layers.BORDER, (box.left, box.bottom), (box.left, box.top))
    paper.place(notes, box.left + _PADDING, box.top - _PADDING)
    sources = ", ".join(source.name for source in outcome.sources)
    model = ", ".join(filter(None, [f"{outcome.model.program} {outcome.model.version}".strip(), sources]))
    title = outcome.settings.title
    # Each box has its name, its text, the size of that text, and the most lines that it may take.
    rows = [
        (msg("Project"), outcome.settings.project, HEADING, 4),
        *((name, value, NORMAL, _FACT_LINES) for name, value in _stated_facts(outcome)),
        (msg("Code"), ", ".join(map(say, outcome.code_titles)), NORMAL, 4),
        (msg("Model"), model, SMALL, 4),
        (msg("Drawn by"), f"jointcheck {__version__}", NORMAL, 4),
        (msg("Checked by, date"), title.checked_by, HEADING, 1),
        (msg("Approved by, date"), title.approved_by, HEADING, 1),
        *((name, value, HEADING, 4) for name, value in fields),
    ]
    top = box.bottom
    for name, value, size, most_lines in reversed(rows):
        lines = wrapped(value, size, _TEXT_WIDTH, most_lines)
        top += _row_height(size, len(lines))
        paper.line(layers.TITLES, (box.left, top), (box.right, top))
        below = paper.paragraph(layers.TABLES, box.left + _PADDING, top - 1.5, [say(name).upper()], SMALL)
        paper.paragraph(layers.TITLES, box.left + _PADDING, below - 0.5, lines, size)
