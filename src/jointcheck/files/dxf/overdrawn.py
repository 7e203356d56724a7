"""Finds what is drawn over a drawing's texts and tables, and so may cancel or hide them."""

from bisect import bisect
from itertools import pairwise

import numpy as np

from jointcheck.arrays import Array
from jointcheck.files.dxf.entities import Page
from jointcheck.files.dxf.texts import Text
from jointcheck.files.grid import Extra

# The hooks and leaders of a sketch are shorter than this part of the way across their table.
_SHARE_OF_A_TABLE = 0.25


def mark_struck_texts(page: Page) -> None:
    """Mark each text that has a level line through it. That line is no rule of its table."""
    rules = sorted(page.level)
    heights, crossing, texts = [rule.at for rule in rules], set(), []
    for text in page.texts:
        near = rules[bisect(heights, text.y - text.height / 4) : bisect(heights, text.y + text.height / 4)]
        through = {rule for rule in near if rule.start < text.x - text.width / 4 < text.x + text.width / 4 < rule.stop}
        texts.append(text._replace(concealed=text.concealed or "struck") if through else text)
        crossing |= through
    page.texts, page.level = texts, [rule for rule in rules if rule not in crossing]


def covered_texts(page: Page) -> set[Text]:
    """Return the texts that lie under a filled area, or that any line but a level one runs through."""
    boxes = np.array([_inner_box(text) for text in page.texts])
    middles, covered = (boxes[:, :2] + boxes[:, 2:]) / 2, np.zeros(len(boxes), dtype=bool)
    for fill in page.fills:
        covered[: fill.texts_before] |= ((middles > fill.low) & (middles < fill.high)).all(axis=1)[: fill.texts_before]
    upright = np.array(page.upright).reshape(-1, 3)
    for index, text in enumerate(page.texts if len(upright) else ()):
        is_through = (
            (abs(upright[:, 0] - text.x) < 0.15 * text.width) & (upright[:, 1] < text.y) & (upright[:, 2] > text.y)
        )
        covered[index] |= is_through.any()
    segments = _segments(page)[0]
    low, high = np.minimum(segments[:, :2], segments[:, 2:]), np.maximum(segments[:, :2], segments[:, 2:])
    for index, box in enumerate(boxes if len(segments) else ()):
        near = (low[:, 0] < box[2]) & (high[:, 0] > box[0]) & (low[:, 1] < box[3]) & (high[:, 1] > box[1])
        covered[index] |= bool(near.any() and _lengths_within(segments[near], box).any())
    return {text for text, is_covered in zip(page.texts, covered, strict=True) if is_covered}


def drawn_over(page: Page, groups: list[list[Text]]) -> list[list[Extra]]:
    """Return, for each table or group of texts, what is drawn over it."""
    covered, (segments, curve) = covered_texts(page), _segments(page)
    extras = []
    for texts in groups:
        hit = [text for text in texts if text in covered] or (texts[:1] if _is_crossed(texts, segments, curve) else [])
        names = ", ".join(text.text for text in hit)
        extras.append([Extra("linework", names, point=(text.x, text.y)) for text in hit[:1]])
    return extras


def _is_crossed(texts: list[Text], segments: Array, curve: Array) -> bool:
    """Return whether a long line runs over the texts, though it may miss each.

    A ring, as of a round column, is short.
    """
    boxes = np.array([_inner_box(text) for text in texts])
    frame = np.concatenate([boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)])
    lengths = _lengths_within(segments, frame)
    reaches = [lengths.max(initial=0)]
    for number in np.unique(curve[lengths > 0]):
        inside = segments[(curve == number) & (lengths > 0)]
        reaches.append(min(np.hypot(*(inside[-1, 2:] - inside[0, :2])), lengths[curve == number].sum()))
    return bool(max(reaches) > _SHARE_OF_A_TABLE * np.hypot(*(frame[2:] - frame[:2])))


def _inner_box(text: Text) -> tuple[float, float, float, float]:
    """Return the left, bottom, right and top of the part of a text that is there in any font."""
    return (
        text.x - 0.35 * text.width,
        text.y - 0.35 * text.height,
        text.x + 0.35 * text.width,
        text.y + 0.35 * text.height,
    )


def _segments(page: Page) -> tuple[Array, Array]:
    """Return the two ends of each piece of linework, and the number of the curve that it belongs to."""
    pieces = [(*start, *stop, number) for number, curve in enumerate(page.curves) for start, stop in pairwise(curve)]
    table = np.array(pieces, dtype=float).reshape(-1, 5)
    return table[:, :4], table[:, 4]


def _lengths_within(segments: Array, box: Array) -> Array:
    """Return how much of each segment lies inside the box."""
    start, step = segments[:, :2], segments[:, 2:] - segments[:, :2]
    with np.errstate(all="ignore"):
        at_low, at_high = (box[:2] - start) / step, (box[2:] - start) / step
        enters = np.fmin(at_low, at_high).max(axis=1).clip(0, 1)
        leaves = np.fmax(at_low, at_high).min(axis=1).clip(0, 1)
        return np.asarray(np.nan_to_num(np.maximum(leaves - enters, 0) * np.hypot(*step.T)))
