"""What makes our ratio differ from the program's. Each cause is a factor, and they multiply to the difference."""

import math
from typing import NamedTuple

from jointcheck.messages import joined, msg

NOTICEABLE = 0.01  # a smaller share is rounding: the exported ratios have been repeated within 0.6 %


class Figures(NamedTuple):
    """One check of one joint in one direction. A figure that the check does not have is NaN."""

    status: str = "not_checked"
    reason: str = ""
    drawn: bool = False
    ratio: float = math.nan
    demand: float = math.nan
    capacity: float = math.nan
    phi: float = math.nan
    gamma: float = math.nan
    bj: float = math.nan
    hc: float = math.nan
    fc: float = math.nan


class Steps(NamedTuple):
    """One check's figures at each step from the program's conventions to ours."""

    like_for_like: Figures
    with_our_bars: Figures  # still by the program's rules
    with_our_slab: Figures
    ours: Figures


def why_they_differ(check: str, exported: float, steps: Steps, code: str) -> str:
    """Name each cause with the share by which it moves the ratio, the largest first."""
    repeated, ours = steps.like_for_like.ratio, steps.ours
    factors: dict[str, float] = {msg("not explained"): _quotient(repeated, exported)}
    remarks = []
    if ours.status == "not_applicable":
        remarks.append(msg("waived here: {reason}", reason=ours.reason))
    elif not math.isfinite(ours.ratio):
        remarks.append(msg("no ratio here: {reason}", reason=ours.reason))
    elif math.isfinite(repeated):
        named = _shear_factors(steps) if check == "joint_shear" else _strong_column_factors(steps)
        named = {cause: factor for cause, factor in named.items() if math.isfinite(factor)}
        rest = _quotient(ours.ratio, repeated * math.prod(named.values()))
        factors |= named | {msg("other rules of {code}", code=code): rest}
    if not math.isfinite(repeated):
        remarks.append(msg("not explained, as the export does not show what the program checked"))
    elif not math.isfinite(exported):
        remarks.append(msg("the program gave no ratio, only that the joint is overstressed"))
    return joined("; ", [*remarks, *_largest_first(factors)]) or msg("they agree")


def _quotient(top: float, bottom: float) -> float:
    """Return top / bottom, or NaN unless both are positive and finite."""
    return top / bottom if 0 < top < math.inf and 0 < bottom < math.inf else math.nan


def _largest_first(factors: dict[str, float]) -> list[str]:
    """Return each noticeable cause with its effect in per cent, the largest first."""
    noticeable = [(cause, factor) for cause, factor in factors.items() if abs(factor - 1) > NOTICEABLE]
    noticeable.sort(key=lambda entry: -abs(math.log(entry[1])))
    return [joined(" ", [cause, f"{100 * (factor - 1):+.0f} %"]) for cause, factor in noticeable]


def _beam_factors(steps: Steps) -> dict[str, float]:
    """Return the factors by which our beam bars and our slab bars change the demand."""
    bars = msg("bars as drawn") if steps.ours.drawn else msg("the beams' steel")
    return {
        bars: _quotient(steps.with_our_bars.demand, steps.like_for_like.demand),
        msg("slab bars"): _quotient(steps.with_our_slab.demand, steps.with_our_bars.demand),
    }


def _shear_factors(steps: Steps) -> dict[str, float]:
    """Return, by cause, the factor by which it changes the ratio of joint shear from the program's to ours."""
    program, ours = steps.like_for_like, steps.ours
    strength = {
        msg("joint width"): _quotient(program.bj, ours.bj),
        msg("column depth"): _quotient(program.hc, ours.hc),
        msg("concrete strength"): math.sqrt(_quotient(program.fc, ours.fc)),
        "φ": _quotient(program.phi, ours.phi),
    }
    # The codes print γ in different units, so its share is what the others leave of the strength.
    others = math.prod(factor for factor in strength.values() if math.isfinite(factor))
    gamma = _quotient(program.capacity, ours.capacity * others) if math.isfinite(ours.gamma) else math.nan
    return _beam_factors(steps) | strength | {"γ": gamma}


def _strong_column_factors(steps: Steps) -> dict[str, float]:
    """Return, by cause, the factor by which it changes the strong-column ratio from the program's to ours."""
    columns = _quotient(steps.like_for_like.capacity, steps.with_our_bars.capacity)
    return _beam_factors(steps) | {msg("the columns' bars and size"): columns}
