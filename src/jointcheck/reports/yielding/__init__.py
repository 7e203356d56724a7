"""The order of yielding and the assessment, in words and as a picture.

In: an `Outcome`. Out: the sentences that other reports print (`words.findings`), and yielding.svg
(`picture.write_picture`).
"""
