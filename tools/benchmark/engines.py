"""The engines that can be timed, and timing them in turns through build/bin/timer."""

import os
import shlex
import signal
import subprocess
import sys
import sysconfig
from dataclasses import dataclass
from pathlib import Path

from benchmark import ROOT
from benchmark.workloads import Workload

BASELINE = "pcre2-jit"
PLUGINS = ROOT / "tools/benchmark/timer"
SECONDS_ALLOWED = 60
TOO_SLOW = "no answer in"
SYSTEM_LIBRARIES = Path("/usr/lib", sysconfig.get_config_var("MULTIARCH") or "")


@dataclass(frozen=True)
class Engine:
    interface: str  # pcre2, pcre1, or the library that a plug-in is linked with
    is_ours: bool = False
    jit: bool = False

    @property
    def is_plugin(self) -> bool:
        return not self.interface.startswith("pcre")


ENGINES = {
    "trirex-jit": Engine("pcre2", is_ours=True, jit=True),
    "trirex": Engine("pcre2", is_ours=True),
    "trirex-pcre1": Engine("pcre1", is_ours=True, jit=True),
    "pcre2-jit": Engine("pcre2", jit=True),
    "pcre2": Engine("pcre2"),
    "pcre1-jit": Engine("pcre1", jit=True),
    "re2": Engine("re2"),
    "vectorscan": Engine("hs"),
}


@dataclass(frozen=True)
class Timing:
    answer: int = 0
    nanoseconds: float = 0
    first_nanoseconds: float = 0  # of compiling and the first run
    checksum: int = 0  # of the offsets of the matches
    refusal: str = ""


@dataclass(frozen=True)
class Row:
    workload: Workload
    width: int
    timings: dict[str, Timing]

    @property
    def expected(self) -> int | None:
        """The answer of the system's PCRE2, if it has one."""
        timings = (self.timings.get(name) for name in (BASELINE, "pcre2"))
        return next((each.answer for each in timings if each and not each.refusal), None)

    def agrees(self, name: str) -> bool:
        timing = self.timings.get(name)
        return timing is not None and not timing.refusal and self.expected in (None, timing.answer)

    def speed(self, name: str, against: str = BASELINE) -> float | None:
        if not (self.agrees(name) and self.agrees(against)):
            return None
        return self.timings[against].nanoseconds / self.timings[name].nanoseconds


@dataclass
class Timer:
    build: Path
    peers: Path
    scratch: Path
    seconds: float
    rounds: int

    def prepare(self, name: str) -> bool:
        """Compiles the engine's plug-in, if it needs one. False if that fails."""
        if not ENGINES[name].is_plugin:
            return True
        command = [*shlex.split(os.environ.get("CXX", "c++")), "-O2", "-shared", "-fPIC"]
        command += [f"{PLUGINS}/{name}_plugin.cpp", f"-l{ENGINES[name].interface}"]
        try:
            subprocess.run([*command, "-o", self.scratch / name], capture_output=True, check=True)
        except (OSError, subprocess.CalledProcessError):
            print(f"bench: leaving out {name}; `tools/setup bench` installs it", file=sys.stderr)
            return False
        return True

    def load(self, workload: Workload, width: int) -> None:
        """Writes the files that the timer reads."""
        (self.scratch / "pattern").write_bytes(workload.encode(workload.pattern.encode(), width))
        (self.scratch / "subject").write_bytes(workload.encode(workload.subject, width))

    def command(self, name: str, workload: Workload, width: int) -> list[str]:
        engine = ENGINES[name]
        words = [
            self.build / "bin" / "timer",
            self.scratch / name if engine.is_plugin else engine.interface,
            self.build / "lib" if engine.is_ours else self.peers,
            width,
            workload.model,
            workload.flags + "j" * engine.jit,
            self.scratch / "pattern",
            self.scratch / "subject",
            self.seconds,
        ]
        return [str(word) for word in words]

    def time_once(
        self, name: str, workload: Workload, width: int, allowed: float = SECONDS_ALLOWED
    ) -> Timing:
        """Times the workload that was loaded last, in a process of its own."""
        command = [*self.command(name, workload, width), str(allowed)]
        done = subprocess.run(command, capture_output=True)
        output = done.stdout.decode(errors="replace").strip()
        if done.returncode == -signal.SIGPROF:
            return Timing(refusal=f"{TOO_SLOW} {allowed:.3g} s")
        if done.returncode != 0:
            return Timing(refusal=output or "it crashed")
        answer, nanoseconds, first, checksum = output.split()
        return Timing(int(answer), float(nanoseconds), float(first), int(checksum))

    def time(self, names: list[str], workload: Workload, width: int) -> Row:
        """Each engine keeps the best of its rounds. The plug-ins read only bytes."""
        self.load(workload, width)
        best: dict[str, Timing] = {}
        for name in names * self.rounds:
            if (width == 8 or not ENGINES[name].is_plugin) and not best.get(name, Timing()).refusal:
                timing = self.time_once(name, workload, width)
                best[name] = min(timing, best.get(name, timing), key=lambda each: each.nanoseconds)
        return Row(workload, width, best)
