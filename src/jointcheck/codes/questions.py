"""What an edition cannot know unless the engineer says, and what it leaves to the engineer altogether."""

from collections.abc import Callable
from dataclasses import dataclass

from jointcheck.arrays import Array
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import Message


@dataclass(frozen=True, kw_only=True)
class Question:
    """Something that the engineer has not stated.

    The results take the usual reading, and a joint passes only if it passes the adverse reading too.
    """

    text: Message
    setting: str  # that answers it, as table.name
    assumed: Message
    adverse: Message
    choices: tuple[str | bool | int, ...] = ()  # the setting's values, the assumed one first; none where it takes any
    is_open: Callable[[JointSet], Array]  # by joint: it is unstated, and could matter there
    # The joints under the adverse reading. With none there is no bound, and any pass of `checks` awaits the answer.
    reread: Callable[[JointSet], JointSet] | None = None
    checks: tuple[str, ...] = ()  # none: the whole joint
    moves_bars: bool = False  # the adverse reading puts the bars elsewhere, so they must fit there too


@dataclass(frozen=True)
class Duty:
    """A requirement at a joint that no export or schedule shows. It is printed beside every pass."""

    text: Message
    clause: str  # empty where this edition's number is not known
    frame_types: tuple[str, ...]
