"""Where the bars are not known: notes on which would do. No verdict rests on them."""

import math

import numpy as np

from jointcheck.arrays import Array, per_row, write_where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.common.column_ends import Directions
from jointcheck.messages import Message, msg
from jointcheck.rebar.notation import Ties, metric_bar
from jointcheck.settings import Settings
from jointcheck.units import show

USUAL_SPACING = 100.0
_USUAL_LEG_GAP = 300.0


def offer_hoops(rows: Directions, settings: Settings) -> None:
    """Add a note that suggests hoops for the required amount, in the rows whose hoops are not known."""
    calc, column = rows.calc, rows.zones.column
    amount = np.where(np.isnan(calc.capacity), calc.demand, np.nan)
    hoops = hoops_for(amount, rows.across - 2 * column.steel.cover, column.circular, settings)
    calc.add_note(hoops != "", per_row("{hoops} would supply it", hoops=hoops))


def hoops_for(amount: Array, core: Array, circular: Array, settings: Settings) -> Array:
    """Return for each row, in words, stocked hoops that give this Ash / s; empty text where it is not known."""
    stock = [metric_bar(size) for size in sorted(settings.rebar.hoop_stock)]

    def offer(amount: float, core: float, circular: bool) -> str:
        """Return in words the thinnest stocked hoops that give one amount, with their legs and spacing."""
        fewest = 2 if circular else max(math.ceil(core / _USUAL_LEG_GAP) + 1, 2)
        bar = next((bar for bar in stock if (fewest + (not circular)) * bar.area >= amount * USUAL_SPACING), stock[-1])
        if circular:
            return str(Ties(bar, min(USUAL_SPACING, 5 * math.floor(2 * bar.area / amount / 5))))
        legs = max(fewest, math.ceil(amount * USUAL_SPACING / bar.area))
        return msg("{legs} legs of {hoops}", legs=legs, hoops=str(Ties(bar, USUAL_SPACING)))

    return write_where(np.isfinite(amount + core) & (amount > 0), offer, amount, core, circular)


def offer_bar(calc: Calculation, wanted: Array, diameter: Array, settings: Settings) -> None:
    """Add a note to the wanted rows that bars up to this diameter would pass."""

    def offer(db: float) -> Message:
        return msg("bars up to {size} would do", size=show(db, "length", settings.units))

    wanted = wanted & (diameter > 0)
    calc.add_note(wanted, write_where(wanted, offer, np.floor(diameter)))
