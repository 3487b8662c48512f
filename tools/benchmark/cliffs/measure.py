"""Times one trial on our library and on PCRE2, and checks that their answers agree."""

from dataclasses import dataclass, replace

from benchmark.cliffs.trials import Trial
from benchmark.engines import TOO_SLOW, Timer, Timing

PEER_SECONDS = 0.15  # a search that takes PCRE2 longer is passed over
SLOWDOWN_ALLOWED = 30
# A first run pays for page faults that a program pays once, whatever its number of patterns.
FIRST_RUN_ALLOWANCE = 50_000  # nanoseconds


@dataclass(frozen=True)
class Measurement:
    trial: Trial
    ours: Timing
    theirs: Timing
    fault: str  # why our answer is wrong, if it is

    @property
    def steady_ratio(self) -> float:
        return self.theirs.nanoseconds / self.ours.nanoseconds

    @property
    def first_ratio(self) -> float:
        theirs, ours = self.theirs.first_nanoseconds, self.ours.first_nanoseconds
        return (theirs + FIRST_RUN_ALLOWANCE) / (ours + FIRST_RUN_ALLOWANCE)

    @property
    def ratio(self) -> float:
        return 0 if self.ours.refusal or self.fault else min(self.steady_ratio, self.first_ratio)


def engine_names(jit: bool) -> tuple[str, str]:
    return ("trirex-jit", "pcre2-jit") if jit else ("trirex", "pcre2")


def best_of(timings: list[Timing]) -> Timing:
    return replace(
        timings[0],
        nanoseconds=min(each.nanoseconds for each in timings),
        first_nanoseconds=min(each.first_nanoseconds for each in timings),
    )


def same_answer(one: Timing, other: Timing) -> bool:
    return (one.answer, one.checksum, one.refusal) == (other.answer, other.checksum, other.refusal)


def fault_of(timer: Timer, trial: Trial, ours: Timing, theirs: Timing) -> str:
    """PCRE2's JIT and optimisations have faults, so its answer without them counts as well."""
    if same_answer(ours, theirs) or ours.refusal.startswith(TOO_SLOW):
        return ""
    for name in ("pcre2-jit", "pcre2"):
        for flag in ("", "n"):
            workload = replace(trial.workload, flags=trial.workload.flags + flag)
            if same_answer(ours, timer.time_once(name, workload, trial.width, 10 * PEER_SECONDS)):
                return ""
    return ours.refusal or (
        f"we count {ours.answer} and PCRE2 {theirs.answer}"
        if ours.answer != theirs.answer
        else "the offsets of the matches differ"
    )


def measure(timer: Timer, trial: Trial) -> Measurement | None:
    """None if PCRE2 refuses the pattern, meets a limit or is very slow."""
    our_name, their_name = engine_names(trial.jit)
    timer.load(trial.workload, trial.width)
    ours, theirs = [], []
    for _ in range(timer.rounds):
        allowed = PEER_SECONDS + 2 * timer.seconds
        theirs.append(timer.time_once(their_name, trial.workload, trial.width, allowed))
        if theirs[-1].refusal:
            return None
        allowed += 1 + SLOWDOWN_ALLOWED * theirs[-1].first_nanoseconds / 1e9
        ours.append(timer.time_once(our_name, trial.workload, trial.width, allowed))
        if ours[-1].refusal:
            ours = ours[-1:]
            break
    fault = fault_of(timer, trial, ours[0], theirs[0])
    return Measurement(trial, best_of(ours), best_of(theirs), fault)
