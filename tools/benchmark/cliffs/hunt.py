"""Runs trials until the time is up, and lists those with the worst ratios."""

import shlex
import sys
import time
from dataclasses import dataclass, field, replace
from statistics import geometric_mean, median

from benchmark import ROOT, Complaint
from benchmark.cliffs.measure import Measurement, engine_names, measure
from benchmark.cliffs.trials import make_trial
from benchmark.engines import SYSTEM_LIBRARIES, Timer

SCREENING_SECONDS = 0.002
SUSPECT = 1.3  # a ratio under this many times the floor is measured again, with care
LONGEST_PATTERN = 200


def duration(nanoseconds: float) -> str:
    for unit, size in (("s", 1e9), ("ms", 1e6), ("us", 1e3)):
        if nanoseconds >= size:
            return f"{nanoseconds / size:.3g} {unit}"
    return f"{nanoseconds:.3g} ns"


def describe(found: Measurement) -> str:
    ours, theirs = found.ours, found.theirs
    if found.fault:
        headline = f"WRONG  {found.fault}"
    elif ours.refusal:
        headline = f"SLOW   {ours.refusal}; PCRE2 takes {duration(theirs.first_nanoseconds)}"
    else:
        headline = (
            f"{found.ratio:<6.3f} steady: {duration(ours.nanoseconds)}"
            f" against {duration(theirs.nanoseconds)}; first: {duration(ours.first_nanoseconds)}"
            f" against {duration(theirs.first_nanoseconds)}; count {ours.answer}"
        )
    pattern = found.trial.workload.pattern
    if len(pattern) > LONGEST_PATTERN:
        pattern = f"{pattern[:LONGEST_PATTERN]}... ({len(pattern)} characters)"
    return f"{headline}\n    /{pattern}/\n    {found.trial}"


def repeat(timer: Timer, seed: int, number: int, widths: list[int], floor: float) -> int:
    """Leaves the pattern and the subject in the build folder, for a profiler."""
    timer = replace(timer, scratch=timer.build / "cliff")
    timer.scratch.mkdir(exist_ok=True)
    trial = make_trial(seed, number, widths)
    found = measure(timer, trial)
    if not found:
        raise Complaint(f"PCRE2 in {timer.peers} gives no answer to trial {number}")
    print(describe(found))
    for name in engine_names(trial.jit):
        print(shlex.join(timer.command(name, trial.workload, trial.width)))
    return int(found.ratio < floor or bool(found.fault))


@dataclass
class Hunt:
    timer: Timer
    seed: int
    floor: float
    trials: int = 0
    steady_ratios: list[float] = field(default_factory=list)
    first_ratios: list[float] = field(default_factory=list)
    suspects: list[Measurement] = field(default_factory=list)
    passed: list[tuple[float, int]] = field(default_factory=list)  # ratios and numbers

    def try_next(self, widths: list[int]) -> None:
        trial = make_trial(self.seed, self.trials, widths)
        self.trials += 1
        found = measure(replace(self.timer, seconds=SCREENING_SECONDS, rounds=1), trial)
        if found and not found.ours.refusal and found.ratio < SUSPECT * self.floor:
            found = measure(self.timer, trial)
        if found and (found.ratio < SUSPECT * self.floor or found.fault):
            self.suspects.append(found)
        elif found:
            self.passed.append((found.ratio, trial.number))
        if found and found.ratio > 0:
            self.steady_ratios.append(found.steady_ratio)
            self.first_ratios.append(found.first_ratio)

    def command_for(self, found: Measurement) -> str:
        words = ["tools/bench", f"--seed={self.seed}", f"--trial={found.trial.number}"]
        words += [f"--width={found.trial.width}"]
        words += [f"--peers={self.timer.peers}"] * (self.timer.peers != SYSTEM_LIBRARIES)
        words += [f"--build={self.timer.build}"] * (self.timer.build != ROOT / "build")
        return shlex.join(words)

    def run(self, seconds: float, widths: list[int], shown: int) -> int:
        deadline = time.monotonic() + seconds
        try:
            while self.trials == 0 or time.monotonic() < deadline:
                self.try_next(widths)
        except KeyboardInterrupt:
            print("bench: interrupted", file=sys.stderr)
        if not self.steady_ratios and not self.suspects:
            raise Complaint(f"PCRE2 in {self.timer.peers} answered none of {self.trials} trials")
        for _, number in sorted(self.passed)[:max(0, shown - len(self.suspects))]:
            again = measure(self.timer, make_trial(self.seed, number, widths))
            self.suspects += [again] if again else []
        self.suspects.sort(key=lambda found: (not found.fault, found.ratio))
        for found in self.suspects[:shown]:
            print(f"{describe(found)}\n    {self.command_for(found)}\n")
        for name, ratios in (("Steady use", self.steady_ratios), ("First run", self.first_ratios)):
            if ratios:
                print(f"{name}: mean {geometric_mean(ratios):.2f}, median {median(ratios):.2f},"
                      f" worst {min(ratios):.3f}, of {len(ratios)} timed")
        wrong = sum(bool(found.fault) for found in self.suspects)
        slow = sum(found.ratio < self.floor for found in self.suspects if not found.fault)
        print(f"Trials: {self.trials}, under {self.floor}: {slow}, wrong: {wrong}")
        return int(slow + wrong > 0)
