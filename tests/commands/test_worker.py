"""The second process changes how long a run takes, and nothing else."""

import errno
import os
import re
import signal
import subprocess
import sys
import threading
import time
import zipfile
from functools import partial
from pathlib import Path

import pytest

from buildings import Building
from jointcheck import result_folder, worker
from jointcheck.errors import InputError
from jointcheck.inputs import total_size
from jointcheck.rebar.bars import UNDESIGNED
from jointcheck.worker import Worker

pytestmark = pytest.mark.usefixtures("two_cores")


@pytest.fixture
def two_cores(monkeypatch):
    monkeypatch.delenv(worker.SWITCH_VARIABLE)
    monkeypatch.setattr(worker, "_cores", lambda: 2)


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def results(*works, modules=()):
    """Nothing is asked for until the worker has had its turn at every job."""
    with Worker() as second:
        second.start(*modules)
        jobs = second.begin(*works)
        until(lambda: all(not job._elsewhere or job._elsewhere.done() for job in jobs))
        return [job.result() for job in jobs]


def test_jobs_run_in_one_other_process_whatever_they_print(monkeypatch, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("print('Selamat datang', end='', flush=True)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    first, _, second = results(os.getpid, partial(print, "noise", flush=True), os.getpid)
    assert first == second != os.getpid()


def test_a_named_message_is_still_that_message_there():
    def is_the_same(message):
        from jointcheck.rebar import bars

        return os.getpid(), message is bars.UNDESIGNED

    ((process, same),) = results(partial(is_the_same, UNDESIGNED))
    assert same and process != os.getpid()


def test_an_error_there_is_raised_here_as_it_is(tmp_path):
    with pytest.raises(FileNotFoundError) as caught:
        results((tmp_path / "absent").read_bytes)
    assert caught.value.errno == errno.ENOENT


def test_the_jobs_of_a_worker_that_dies_are_done_here():
    here = os.getpid()
    assert results(lambda: here if os.getpid() == here else os._exit(9), os.getpid) == [here, here]


def test_a_job_that_cannot_be_sent_is_done_here():
    lock = threading.Lock()
    assert results(lambda: lock and os.getpid()) == [os.getpid()]


def test_an_idle_worker_and_a_busy_one_both_take_a_further_lot_without_what_it_does_not_read(tmp_path):
    parts, go_on = [Path("read"), Path("unread")], tmp_path / "go on"

    def wait_for_it():
        while not go_on.exists():
            time.sleep(0.01)

    with Worker() as second:
        second.start()
        (first,) = second.begin(os.getpid)
        until(first._elsewhere.done)
        to_idle, _ = second.begin(partial(list, parts), wait_for_it, without=parts[1:])
        (to_busy,) = second.begin(partial(list, parts), without=parts[:1])
        go_on.touch()
        until(to_busy._elsewhere.done)
        assert (to_idle.result(), to_busy.result()) == ([parts[0], None], [None, parts[1]])


def test_after_a_lot_that_was_half_sent_all_is_done_here():
    with Worker() as second:
        second.start()
        (first,) = second.begin(os.getpid)
        until(first._elsewhere.done)
        half_sent = second.begin(partial(len, bytes(1 << 21)), threading.Lock().locked)
        assert [job.result() for job in (*half_sent, *second.begin(os.getpid))] == [1 << 21, False, os.getpid()]


def test_large_inputs_start_it_before_they_are_read(tmp_path):
    (tmp_path / "model.e2k").write_bytes(bytes(result_folder._LARGE_INPUT - 1))
    with Worker() as second:
        result_folder.prepare(second, input_bytes=total_size([tmp_path]))
        assert not second._process
        (tmp_path / "forces.csv").write_text("P")
        result_folder.prepare(second, input_bytes=total_size([tmp_path]))
        assert second._process
    assert total_size([tmp_path / "absent"]) == 0


def test_a_worker_that_cannot_import_leaves_its_jobs():
    assert results(os.getpid, modules=["jointcheck.absent"]) == [os.getpid()]


@pytest.mark.parametrize("executable", ["", "EXCEL.EXE", "no/such/python"])
def test_without_a_python_to_start_all_is_done_here(monkeypatch, executable):
    monkeypatch.setattr(sys, "executable", executable)
    assert results(os.getpid) == [os.getpid()]


def test_it_can_be_turned_off(monkeypatch):
    monkeypatch.setenv(worker.SWITCH_VARIABLE, "off")
    assert results(os.getpid) == [os.getpid()]


def test_a_job_that_it_has_not_reached_is_taken_back_and_an_interrupt_ends_it(tmp_path):
    begun = tmp_path / "begun"
    # A shell starts a background job with interrupts ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt), Worker() as second:
        second.start()
        _, waiting = second.begin(lambda: (begun.touch(), time.sleep(600)), os.getpid)
        until(begun.exists)
        assert waiting.result() == os.getpid()
        signal.raise_signal(signal.SIGINT)
    assert second._process.poll() is not None


def test_a_script_with_no_main_guard_runs_once_and_its_worker_ends_with_it(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import os, subprocess, time\n"
        "from jointcheck import worker\n"
        "print('once', flush=True)\n"
        "worker._cores = lambda: 2\n"
        "subprocess.DEVNULL = None  # the worker then holds this process's stderr open\n"
        "second = worker.Worker()\n"
        "second.start()\n"
        "job, _ = second.begin(os.getpid, lambda: time.sleep(600))\n"
        "print(job._elsewhere.result() != os.getpid(), flush=True)\n"
        "time.sleep(0.5)\n"
        "os._exit(0)\n"
    )
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    ended = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=120, env=environment)
    assert ended.stdout.split() == ["once", "True"]


@pytest.fixture
def worker_does_its_share(monkeypatch):
    """However small the model. Gives its jobs."""
    begin, jobs = Worker.begin, []

    def begin_and_wait(self, *works, **options):
        jobs.extend(lot := begin(self, *works, **options))
        until(lambda: all(job._elsewhere.done() for job in lot))
        return lot

    def use():
        monkeypatch.setattr(result_folder, "_WORTH_A_WORKER", 0)
        monkeypatch.setattr(Worker, "begin", begin_and_wait)
        return jobs

    return use


def contents_of(folder):
    """Less the documents' dates."""
    found = {}
    for path in folder.rglob("*.*"):
        if path.suffix in (".xlsx", ".docx"):
            with zipfile.ZipFile(path) as archive:
                found[path.name] = [
                    archive.read(name) for name in archive.namelist() if not name.startswith("docProps")
                ]
        elif path.suffix == ".dxf":
            found[path.name] = re.search(rb"\nBLOCKS\s.*\nOBJECTS\s", path.read_bytes(), re.DOTALL)[0]
        else:
            found[path.name] = path.read_bytes()
    return found


@pytest.mark.slow
@pytest.mark.parametrize(
    ("sample", "flags"),
    [
        ("u-shell", ["--lang", "id"]),
        pytest.param("steel-frame", [], marks=pytest.mark.slow),
        pytest.param("petra", ["--code", "asce-41-17", "--docx"], marks=pytest.mark.slow),
    ],
)
def test_the_outputs_are_the_same_with_a_worker(
    cli, samples, tmp_path, monkeypatch, worker_does_its_share, sample, flags
):
    monkeypatch.setattr(result_folder, "_WORTH_A_WORKER", 10**9)
    alone = cli("check", samples / sample, *flags, "--out", "alone")
    jobs = worker_does_its_share()
    helped = cli("check", samples / sample, *flags, "--out", "helped")
    assert {job._elsewhere.exception() for job in jobs} == {None}
    assert contents_of(tmp_path / "helped") == contents_of(tmp_path / "alone")
    assert helped.replace("helped", "alone") == alone


@pytest.mark.slow
def test_a_full_disk_in_the_worker_is_reported_and_changes_nothing(tmp_path, monkeypatch, worker_does_its_share):
    def fill_the_disk(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "joints.csv").write_text("earlier")
    monkeypatch.setattr(result_folder, "_write_tables", fill_the_disk)
    worker_does_its_share()
    with pytest.raises(InputError, match="No space left on device"):
        result_folder.write_results(Building().grid().check(), tmp_path, pdf=False, protected=(), progress=print)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("joints.csv", "earlier")]
