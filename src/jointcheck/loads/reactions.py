"""Support reactions: proof that the forces were read rightly, and the frames' share of the base shear."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.joints import Frame
from jointcheck.loads.combinations import Combinations
from jointcheck.loads.envelopes import Range, envelopes
from jointcheck.loads.member_ends import column_loads
from jointcheck.loads.stations import Stations
from jointcheck.messages import joined, msg

DUAL_SYSTEM_SHARE = 0.25


@dataclass(frozen=True)
class ReactionFindings:
    """What the support reactions show: notes, warnings, and whether the frame forces have a wrong sign or unit."""

    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    forces_misread: bool = False


def review_reactions(
    reactions: pd.DataFrame, frame: Frame, stations: Stations, chosen: Combinations, dual_system: bool
) -> ReactionFindings:
    """Compare the base columns' axial forces with the reactions, and report the frames' share of the base shear."""
    if reactions.empty or not len(chosen.names):
        unproven = (msg("The 25 % rule of dual systems is not checked: it needs reactions of seismic combinations."),)
        return ReactionFindings(warnings=unproven if dual_system else ())
    place, supports = pd.factorize(reactions["node"])
    support_forces = envelopes(reactions, place, len(supports), ["fx", "fy", "fz"], chosen)
    bases = _column_bases(frame.members, supports)
    notes, warnings = list[str](), list[str]()
    lone_columns = bases[bases["alone"]]
    axial = column_loads(stations, lone_columns, np.full(len(lone_columns), 600.0), chosen)
    ratios = _axial_to_reaction_ratios(
        (axial.p_low + axial.p_high) / 2, support_forces["fz"].middle[lone_columns["support"]]
    )
    median = float(np.median(ratios)) if len(ratios) else np.nan
    # Walls that were not exported scatter the ratios; a wrong sign or unit shifts them all alike.
    alike = len(ratios) > 0 and np.mean(abs(ratios - median) <= 0.1 * abs(median)) >= 0.7
    misread = bool(alike and not 0.6 < median < 1.6)
    if misread:
        fault = msg("sign") if -1.6 < median < -0.6 else msg("unit")
        warnings.append(
            msg(
                "Mismatch of {fault}: the base columns' axial forces are {ratio:.4g} times the support reactions. "
                "The frame forces are not used. Export both tables again, unedited.",
                fault=fault,
                ratio=median,
            )
        )
    elif len(ratios):
        text = msg(
            "The axial forces of {count} base columns are {ratio:.3f} times the support reactions (median).",
            count=len(lone_columns),
            ratio=median,
        )
        (notes if abs(median - 1) <= 0.1 else warnings).append(text)

    under_frame = np.zeros(len(supports), dtype=bool)
    under_frame[bases.loc[bases["in_frame"], "support"]] = True
    for axis in "XY":
        share, name = _frame_share(support_forces[f"f{axis.lower()}"], under_frame, chosen)
        if name:
            text = msg(
                "The moment frames take {share:.0f} % of the base shear along {axis} ({combination}).",
                share=100 * share,
                axis=axis,
                combination=name,
            )
            if share < DUAL_SYSTEM_SHARE:
                warnings.append(
                    joined(" ", [text, msg("In a dual system they must be able to resist 25 % on their own.")])
                )
            else:
                notes.append(text)
    return ReactionFindings(tuple(notes), tuple(warnings), misread)


def _column_bases(members: pd.DataFrame, supports: pd.Index) -> pd.DataFrame:
    """Return a row for the foot of each column that stands on a support.

    `alone` says that no other member or wall shares the support, and `in_frame` that its shear goes to a moment frame.
    """
    rising = (members["zj"] > members["zi"]).to_numpy()
    node = pd.Series(np.where(rising, members["node_i"], members["node_j"]))
    ends = pd.concat([members["node_i"], members["node_j"]])
    braced = ends[np.tile(members["kind"] == "brace", 2)]
    at_wall = np.where(rising, members["at_wall_i"], members["at_wall_j"])
    bases = pd.DataFrame(
        {
            "member": np.arange(len(members)),
            "station": np.where(rising, 0, members["length"]),
            "toward": np.where(rising, 1, -1),
            "end": np.where(rising, "i", "j"),
            "support": supports.get_indexer(node),
            "alone": (node.map(ends.value_counts()) == 1) & ~at_wall,
            "in_frame": ~node.isin(braced) & ~at_wall & ~members["excluded"],
        }
    )
    return bases[(members["kind"] == "column") & (bases["support"] >= 0)]


def _axial_to_reaction_ratios(axial: Array, reaction: Array) -> Array:
    """Return the axial force over the reaction, leaving out reactions under 5 % of the largest."""
    usable = np.isfinite(axial) & (abs(reaction) > 0.05 * np.nan_to_num(abs(reaction)).max(initial=0))
    return np.asarray(axial[usable] / reaction[usable])


def _frame_share(shear: Range, under_frame: Array, chosen: Combinations) -> tuple[float, str]:
    """Return the moment frames' share of the largest seismic base shear, and the name of that combination."""
    swing = (shear.high - shear.low) / 2
    sway = np.nan_to_num(np.where(np.nansum(swing, axis=0) > 0, swing, shear.middle)) * chosen.seismic
    total = sway.sum(axis=0)
    largest = int(abs(total).argmax())
    if abs(total[largest]) < 1:
        return np.nan, ""
    return float(sway[under_frame, largest].sum() / total[largest]), chosen.names[largest]
