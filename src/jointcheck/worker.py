"""A second Python process that takes jobs off this one. Whatever it does not do, for any reason, is done here.

It is a plain subprocess. `multiprocessing` would run the user's script again in it, unless that has a `__main__` guard.
"""

import gc
import io
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Any, NoReturn, Self

import cloudpickle

from jointcheck.messages import Message

SWITCH_VARIABLE = "JOINTCHECK_WORKER"
_READY = b"jointcheck is ready\n"
_PROGRAM = "import sys; sys.path[:] = sys.argv[2:]; from jointcheck.worker import serve; serve(sys.argv[1].split())"


class Job:
    """Holds one piece of work, which is done by the worker or else in this process."""

    def __init__(self, work: Callable[[], Any], elsewhere: Future[Any] | None = None) -> None:
        self._work, self._elsewhere = work, elsewhere

    def result(self) -> Any:
        """Return the worker's result if it has begun the job, and otherwise do the job in this process.

        A job that failed in the worker is done again here, so that its error is raised here.
        """
        if not self._elsewhere or self._elsewhere.cancel():
            return self._work()
        while not self._elsewhere.done():
            wait([self._elsewhere], timeout=0.2)  # on Windows, Ctrl+C does not end a wait
        return self._work() if self._elsewhere.exception() else self._elsewhere.result()


class Worker:
    """Runs one batch of jobs at a time in a second process.

    The process ends with the `with` block, even in the middle of a job.
    """

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._caller = ThreadPoolExecutor(1)
        self._calls: list[Future[Any]] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()
        self._caller.shutdown(cancel_futures=True)
        for pipe in self._pipes if self._process else ():
            with suppress(OSError):
                pipe.close()

    def start(self, *modules: str) -> None:
        """Start the second process, if one can be started, and have it import these modules.

        Call this early, as the imports take about a second.
        """
        if self._process or not _can_start():
            return
        with suppress(OSError):
            self._process = subprocess.Popen(
                [sys.executable, "-c", _PROGRAM, " ".join(modules), *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                pipesize=1 << 20,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )

    def begin(self, *works: Callable[[], Any], without: Sequence[object] = ()) -> list[Job]:
        """Send these functions to the worker, and return a `Job` for each.

        The worker starts from the first, on copies of their arguments, so ask for the results from the last. `without`
        are parts of the arguments that the jobs do not read. They arrive as None.
        """
        if self._process:
            try:
                self._hand_over(works, without)
                return [Job(work, self._call(self._ask, number)) for number, work in enumerate(works)]
            except Exception:  # pickling has no one kind of error
                self._stop()  # it may have been sent half of them
        return list(map(Job, works))

    @property
    def _pipes(self) -> tuple[IO[bytes], IO[bytes]]:
        """Return the pipe for requests to the worker, and the pipe for its replies."""
        assert self._process and self._process.stdin and self._process.stdout
        return self._process.stdin, self._process.stdout

    def _call(self, function: Callable[..., Any], *arguments: object) -> Future[Any]:
        """Queue a call on the thread that talks to the worker, and return its future without waiting."""
        self._calls.append(self._caller.submit(function, *arguments))
        return self._calls[-1]

    def _await_start(self) -> None:
        # What a start-up script may have printed comes first.
        any(line.endswith(_READY) for line in self._pipes[1])

    def _hand_over(self, works: object, without: Sequence[object]) -> None:
        """Pickle the jobs and send them to the worker.

        An idle worker unpacks them while they are packed. One that may be starting or busy is never waited for.
        """
        requests = self._pipes[0]
        if self._calls and all(call.done() for call in self._calls):
            _Pickler(requests, without).dump(works)
            return
        _Pickler(parcel := io.BytesIO(), without).dump(works)
        if not self._calls:
            self._call(self._await_start)
        self._call(requests.write, parcel.getvalue())

    def _ask(self, number: int) -> Any:
        """Ask the worker to do the job with this number, and return its result. Stop the worker on any failure."""
        requests, replies = self._pipes
        try:
            pickle.dump(number, requests)
            requests.flush()
            return pickle.load(replies)
        except Exception:
            self._stop()  # it must not be writing a file that is now written here
            raise

    def _stop(self) -> None:
        if self._process:
            self._process.kill()
            self._process.wait()


def _can_start() -> bool:
    """Return whether a worker can be used: there is a second core, and the worker is not switched off.

    The executable must also be Python itself. In a program that embeds Python, it is that program.
    """
    is_python = Path(sys.executable or "").name.casefold().startswith("python")
    return _cores() > 1 and is_python and os.environ.get(SWITCH_VARIABLE) != "off"


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    """Pickles a module's message constants by name, and the objects in `without` as None.

    Such a message is told from others by identity, so it must arrive as the very same object.
    """

    def __init__(self, file: IO[bytes], without: Sequence[object] = ()) -> None:
        super().__init__(file)
        self._left_out = set(map(id, without))
        self._constants = {
            id(value): (home, name)
            for home, module in list(sys.modules.items())
            if home.startswith("jointcheck.")
            for name, value in vars(module).items()
            if isinstance(value, Message)
        }

    def reducer_override(self, value: object) -> Any:
        if id(value) in self._left_out:
            return type(None), ()
        place = self._constants.get(id(value))
        return (_constant, place) if place else super().reducer_override(value)


def _constant(module: str, name: str) -> object:
    """Return the module's constant of this name."""
    return getattr(import_module(module), name)


def serve(modules: list[str]) -> NoReturn:
    """Run as the worker: import these modules, then do jobs until an error occurs or the parent process ends."""
    try:
        requests, replies = _take_over(0, "rb"), _take_over(1, "wb")
        gc.set_threshold(1_000_000, 20, 20)
        for module in modules:
            import_module(module)
        asked = SimpleQueue[Callable[[], Any]]()
        threading.Thread(target=_listen, args=(requests, asked), daemon=True).start()
        replies.write(_READY)
        while True:
            replies.flush()
            _Pickler(replies).dump(asked.get()())
    finally:
        os._exit(1)


def _take_over(stream: int, mode: str) -> IO[bytes]:
    """Return a private copy of a standard stream's pipe, and point the stream at the null device.

    No library can then print into the pipe or wait on it.
    """
    pipe = os.fdopen(os.dup(stream), mode)
    os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    return pipe


def _listen(requests: IO[bytes], asked: SimpleQueue[Callable[[], Any]]) -> NoReturn:
    """Read the parent's requests, and queue each job that it asks for.

    A request is a batch of jobs, or the number of one in the latest batch. The pipe closes however the parent ends, and
    this process then exits.
    """
    try:
        works: tuple[Callable[[], Any], ...] = ()
        while True:
            if isinstance(request := pickle.load(requests), int):
                asked.put(works[request])
            else:
                works = request
    finally:
        os._exit(0)
