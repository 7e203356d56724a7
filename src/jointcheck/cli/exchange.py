"""What write-back, pull and show do."""

from pathlib import Path

from jointcheck.cli.commands import Job, _progress, _screen
from jointcheck.exchange import write_back as writing
from jointcheck.messages import msg
from jointcheck.reports.terminal.summary import print_written
from jointcheck.runs import input_files


def write_back(job: Job, out: Path, strict: bool) -> int:
    """Return the exit code."""
    with _screen(job) as screen, _progress(screen) as progress:
        outcome = job.check(job.load(progress), progress)
        progress(msg("Writing the model"))
        result = writing.write_back(outcome, out, protected=input_files(outcome.model, job.choices))
    screen.items(msg("Written"), result.written)
    screen.items(msg("Not written"), result.not_written, "bold yellow")
    screen.items(msg("Next"), result.next_steps)
    print_written(screen, out, result.files)
    return int(strict and not outcome.joints["verdict"].isin(["pass", "not_applicable"]).all())
