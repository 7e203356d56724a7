"""The portable Windows build, unpacked and run under Wine."""

import json
import os
import subprocess
import zipfile
from contextlib import contextmanager, suppress
from pathlib import Path
from queue import Empty, Queue
from threading import Thread

from exchange.signatures import idl
from tools.portable import PACKAGES, build

NEEDED = ("wine", "wineserver", "widl", "winebuild")
# Wine 8's C library lacks a function that later versions of NumPy call.
_FOR_WINE = ["numpy==2.2.1"]
_PATIENCE = 240  # seconds


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


class Windows:
    """`home` holds Wine's own files and the unpacked build, in a folder whose name has a space and brackets."""

    def __init__(self, home):
        self.home, self.folder = home, home / "Unduhan (1)" / "jointcheck"
        self.packed = []  # the paths in the zip
        self.environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith("JOINTCHECK_")},
            "WINEPREFIX": str(home / "prefix"),
            "WINEPATH": windows_path(self.folder),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winedbg.exe,winemenubuilder.exe=",
            "LANG": "C.UTF-8",
        }

    def prepare(self):
        with zipfile.ZipFile(build(self.home, requirements=_FOR_WINE)) as archive:
            self.packed = archive.namelist()
            archive.extractall(self.folder.parent)
        self._supply_what_wine_lacks(self.folder / "python")
        self.run("winecfg", "-v", "win10")

    def _supply_what_wine_lacks(self, python):
        """Work round three calls that Windows 10 has and Wine 8 does not."""
        (python / "_wmi.pyd").unlink()
        (python / PACKAGES / "sitecustomize.py").write_text("import _winapi\ndel _winapi.CopyFile2\n")
        exports = self.home / "bcryptprimitives.spec"
        exports.write_text("@ stdcall ProcessPrng(ptr long) advapi32.SystemFunction036\n")
        forwarder = ["--dll", "--data-only", "-b", "x86_64-w64-mingw32", "-o", python / "bcryptprimitives.dll"]
        subprocess.run(["winebuild", *forwarder, "-E", exports], check=True)

    def start(self, *command, folder=None):
        return Running(["wine", *map(str, command)], self.environment, folder)

    def run(self, *command, folder=None, code=0):
        """Run a Windows program to its end, and return what it printed."""
        running = self.start(*command, folder=folder)
        exit_code, printed = running.finish()
        assert exit_code == code, printed
        return printed

    def start_app(self, *arguments):
        return self.start("cmd", "/c", "call", windows_path(self.folder / "Start jointcheck.bat"), *arguments)

    def jointcheck(self, *arguments, folder, code=0):
        return self.run("cmd", "/c", "jointcheck.bat", *arguments, folder=folder, code=code)

    @contextmanager
    def program(self, program, export, **options):
        """Run a stand-in for ETABS or SAP2000, and give a function that returns its state."""
        source, library = self.home / f"{program}.idl", self.home / f"{program}.tlb"
        source.write_text(idl(program))
        subprocess.run(["widl", "-m64", "-t", "-o", library, source], check=True)
        script = windows_path(Path(__file__).with_name("com_server.py"))
        options = json.dumps({"program": program, "folder": windows_path(export), **options})
        server = self.start(self.folder / "python" / "python.exe", "-B", script, windows_path(library), options)
        server.wait_for("ready")

        def state():
            print(file=server.process.stdin, flush=True)
            return json.loads(server.wait_for("{"))

        try:
            yield state
        finally:
            self.stop_all()

    def stop_all(self):
        """Stop what runs in this Wine prefix, which is the tests' own."""
        for option in ("--kill", "--wait"):
            subprocess.run(["wineserver", option], env=self.environment, check=False, timeout=_PATIENCE)


class Running:
    """A program under Wine. Wine's own services inherit its output and outlive it, so that output has no end."""

    def __init__(self, arguments, environment, folder):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        self.process = subprocess.Popen(arguments, env=environment, cwd=folder, text=True, errors="replace", **pipes)
        self._lines, self._printed = Queue(), []
        Thread(target=lambda: list(map(self._lines.put, self.process.stdout)), daemon=True).start()

    def wait_for(self, start):
        """Return the next line of the output that starts so."""
        for _ in range(_PATIENCE):
            with suppress(Empty):
                while not (line := self._lines.get(timeout=1)).startswith(start):
                    self._printed.append(line)
                return line.strip()
            if self.process.poll() is not None:
                break
        raise AssertionError("".join(self._printed))

    def finish(self):
        """Return the exit code and the output."""
        self.process.stdin.close()
        code = self.process.wait(_PATIENCE)
        with suppress(Empty):
            while True:
                self._printed.append(self._lines.get(timeout=0.3))
        return code, "".join(self._printed)
