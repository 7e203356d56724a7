"""What a precast U-shell adds to a concrete detail."""

import math

import numpy as np

from jointcheck.messages import msg
from jointcheck.placement.joints import known
from jointcheck.rebar.bars import UShell
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing import reinforcement as r
from jointcheck.reports.drawing.lettering import SMALL, wrapped
from jointcheck.reports.drawing.outlines import face_of
from jointcheck.reports.drawing.shapes import CENTRE, RIGHT, Box, Figure, rounded, turned
from jointcheck.reports.drawing.subject import Beam, Subject
from jointcheck.reports.drawing.view import View
from jointcheck.sections.mander import Confined

PLOT_SIZE = 56.0, 58.0  # mm on paper
_PARTS = {"core": msg("core"), "beam": msg("beam")}


def _shells(beams: list[Beam]) -> list[tuple[Beam, UShell]]:
    """Return each beam that has a U-shell, with its shell."""
    return [(beam, shell) for beam in beams if (shell := r.bars_of(beam).shell)]


def _shell_with_lightest_spiral(subject: Subject) -> UShell | None:
    """Return the shell with the lightest spiral, which is the one that the check takes; None if none has one."""
    ranked = [
        ((shell.spiral.bar.area / shell.spiral.spacing, shell.spiral_diameter), shell)
        for _, shell in _shells(subject.beams)
        if shell.spiral and shell.spiral_diameter > 0
    ]
    return min(ranked, key=lambda entry: entry[0])[1] if ranked else None


def shell_in_plan(view: View, subject: Subject, stub: float) -> None:
    """Add the U-shells' inner faces, the spiral and the bent-up bars to a plan. `stub` is a beam's drawn length."""
    shells = _shells(subject.beams)
    for beam, shell in shells:
        face, inner = face_of(subject.lower, beam), beam.web / 2 - shell.thickness
        for side in (-inner, inner) if inner > 0 else ():
            view.line(layers.PRECAST, *beam.at((face, side), (face + stub, side)))
    if spiral := _shell_with_lightest_spiral(subject):
        radius = spiral.spiral_diameter / 2
        view.circle(layers.PRECAST, 0, 0, radius)
        bars = [group.bar for _, shell in shells for group in shell.bent_up for _ in range(group.number)]
        for index, bar in enumerate(bars):
            (place,) = turned([(radius - bar.diameter, 0)], math.tau * index / len(bars))
            view.circle(layers.PRECAST, *place, bar.diameter / 2, filled=True)
        view.call_out(turned([(radius, 0)], -0.3)[0], _spiral_text(view, spiral))


def _spiral_text(view: View, shell: UShell) -> str:
    """Return the call-out of the shell's spiral: its bar, spacing and diameter."""
    return view.say(
        msg("Spiral {hoops}, diameter {size}", hoops=shell.spiral, size=view.say.amount(shell.spiral_diameter))
    )


def shell_in_elevation(view: View, subject: Subject, beams: list[Beam], stub: float) -> None:
    """Add the U-shells, bent-up bars and spiral to an elevation. `stub` is a beam's drawn length."""
    say, spiral, top = view.say, _shell_with_lightest_spiral(subject), subject.top - 100
    for beam, shell in _shells(beams):
        half, thickness = subject.lower.size(beam.axis) / 2, known(shell.thickness, 0)
        left, right = sorted((beam.side * half, beam.side * (half + stub)))
        if thickness:
            view.hatch(layers.PRECAST, Box(left, beam.soffit, right, beam.soffit + thickness))
        text = say(msg("U-shell, {size} thick", size=say.amount(thickness))) if thickness else say(msg("U-shell"))
        view.call_out((right - 30, beam.soffit + thickness / 4), text)
        if shell.bent_up:
            db, level = shell.bent_up[0].bar.diameter, beam.soffit + thickness + 25
            x = beam.side * ((spiral.spiral_diameter / 2 if spiral else half / 2) - db)
            points, bulges = rounded([(beam.side * (half + stub), level), (x, level), (x, top)], 3.5 * db)
            view.line(layers.PRECAST, *points, bulges=bulges)
            view.call_out((x, top - 40), say(msg("Bent-up bars {bars}", bars="+".join(map(str, shell.bent_up)))))
    if spiral and spiral.spiral:
        levels = np.arange(top, subject.soffit + 100, -spiral.spiral.spacing / 2).tolist()
        turns = [((-1) ** index * spiral.spiral_diameter / 2, level) for index, level in enumerate(levels)]
        if len(turns) > 2:
            view.line(layers.PRECAST, *turns)
            view.call_out(turns[len(turns) // 4 * 2], _spiral_text(view, spiral))


def stress_strain_plot(subject: Subject, scale: float) -> Figure | None:
    """Draw the stress-strain curves of the confined core and beam, or return None if the joint has none.

    The plot runs from the origin to `PLOT_SIZE`.
    """
    curves = _confined_curves(subject)
    if not curves:
        return None
    say, plot, (width, height) = subject.say, Figure(scale), PLOT_SIZE
    strain = max(crushing for _, crushing in curves.values())
    stress = max(concrete.fcc for concrete, _ in curves.values())
    axes = Box(9 * scale, 15 * scale, (width - 2) * scale, (height - 17) * scale)
    title = say(msg("Confined concrete (Mander). Research method, not a code provision."))
    plot.paragraph(layers.NOTES, 0, height * scale, wrapped(title, SMALL, width, 3), SMALL)
    plot.line(layers.NOTES, (axes.left, axes.top + 2 * scale), (axes.left, axes.bottom), (axes.right, axes.bottom))
    plot.text(layers.NOTES, 0, axes.top + 3 * scale, say.unit("stress"), SMALL)
    for share in (0, 0.5, 1):
        x, y = axes.left + share * axes.width, axes.bottom + share * axes.height
        plot.line(layers.NOTES, (x, axes.bottom), (x, axes.bottom - scale))
        plot.line(layers.NOTES, (axes.left, y), (axes.left - scale, y))
        label = f"{share * strain:.2%}" if share else "0"
        plot.text(layers.NOTES, x, axes.bottom - 4 * scale, label, SMALL, RIGHT if share == 1 else CENTRE)
        plot.text(layers.NOTES, axes.left - 1.5 * scale, y - scale, say.number(share * stress, "stress"), SMALL, RIGHT)
    for index, (name, (concrete, crushing)) in enumerate(curves.items()):
        layer, strains, level = (
            (layers.PRECAST, layers.BEYOND)[index],
            np.linspace(0, crushing, 41),
            (6 - 4 * index) * scale,
        )
        xs, ys = (
            axes.left + strains / strain * axes.width,
            axes.bottom + concrete.stress(strains) / stress * axes.height,
        )
        plot.line(layer, *zip(xs.tolist(), ys.tolist(), strict=True))
        plot.line(layer, (0, level + scale), (7 * scale, level + scale))
        plot.text(
            layers.NOTES, 9 * scale, level, f"{say(_PARTS[name])}, f'cc {say.amount(concrete.fcc, 'stress')}", SMALL
        )
    return plot


def _confined_curves(subject: Subject) -> dict[str, tuple[Confined, float]]:
    """Return the confined concrete and its crushing strain for the core and the beam, as the U-shell check has them."""
    curves: dict[str, tuple[Confined, float]] = {}
    for axis in {beam.axis for beam, _ in _shells(subject.beams)}:
        for part in _PARTS:
            fco, fl, strain = (
                subject.value("ushell_moment", axis, name) for name in ("fco", f"fl_{part}", f"eps_cu_{part}")
            )
            if math.isfinite(fco + fl + strain):
                curves.setdefault(part, (Confined(fco, fl), strain))
    return curves
