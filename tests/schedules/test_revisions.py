"""A table whose cell reaches no member may be the later revision."""

import pytest

from buildings import BEAMS, Building

HEADER, ROW = BEAMS.strip().splitlines()


def questions(stories, top="6D22"):
    """Revision A gives these storeys their bars. Revision B gives every storey other top bars."""
    older = "".join(f"{story},{ROW}\n" for story in stories)
    newer = ROW.replace("4D22", top, 1)
    text = f"BEAM SCHEDULE REV. A\nStory,{HEADER}\n{older}\nBEAM SCHEDULE REV. B\n{HEADER}\n{newer}\n"
    outcome = Building().grid(xs=(0, 6000), ys=(0,)).check(text)
    return [question for question in outcome.schedule_questions if "applies to no member" in question.text], outcome


def test_a_table_that_loses_at_every_member_stops_the_pass():
    (question,), outcome = questions(["L1", "L2"])
    assert "'6D22'" in question.text
    assert len(question.joints) == 4
    assert "pass" not in set(outcome.joints["verdict"])


@pytest.mark.parametrize(("stories", "top"), [(["L1"], "6D22"), (["L1", "L2"], "4D22")])
def test_a_table_that_is_used_or_that_agrees_raises_no_such_question(stories, top):
    assert questions(stories, top=top)[0] == []
