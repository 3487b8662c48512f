"""Reads workloads: from a list such as workloads.toml, or from a checkout of rebar."""

import json
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmark import Complaint, texts

MODELS = ("count", "count-spans", "count-captures", "grep", "grep-captures", "compile")
OWN_LIST = Path(__file__).with_name("workloads.toml")
ESCAPE = "surrogateescape"  # so that invalid UTF-8 is invalid at the other widths too
Table = dict[str, Any]


@dataclass(frozen=True)
class Workload:
    group: str
    name: str
    model: str
    flags: str
    pattern: str
    subject: bytes

    @property
    def title(self) -> str:
        return f"{self.group}/{self.name}"

    def encode(self, text: bytes, width: int) -> bytes:
        """Unicode work is transcoded; in other work each byte becomes one code unit."""
        if width == 8:
            return text
        characters = text.decode("utf-8" if "u" in self.flags.lower() else "latin-1", ESCAPE)
        wide = characters.encode(f"utf-{width}", "surrogatepass")
        return wide[width // 8:]  # in this machine's byte order, without the mark


def read_tables(path: Path, key: str) -> list[Table]:
    try:
        text = path.read_text(encoding="utf-8")
        is_json = path.suffix == ".json"
        return list(json.loads(text) if is_json else tomllib.loads(text).get(key, []))
    except ValueError as error:
        raise Complaint(f"{path}: {error}") from error


def lines_of(text: bytes, start: int | None, end: int | None) -> bytes:
    return b"".join(text.splitlines(keepends=True)[start:end])


def from_list(path: Path, only: str, given_texts: dict[str, bytes] | None) -> Iterator[Workload]:
    """With texts given, the workloads for the kinds that they lack are left out."""
    for entry in read_tables(path, "workload"):
        flags = set(entry.get("flags", ""))
        title = f"{entry['group']}/{entry['name']}"
        if only not in title or entry["model"] not in MODELS or not flags <= set("imu"):
            continue
        if "text" in entry:
            subject = (entry["text"] * entry.get("repeat", 1)).encode()
        elif entry["file"] not in texts.MAKERS:
            subject = (path.parent / "haystacks" / entry["file"]).read_bytes()
        elif given_texts is None:
            subject = texts.own_text(entry["file"])
        elif entry["file"] in given_texts:
            subject = given_texts[entry["file"]]
        else:
            continue
        subject = lines_of(subject, None, entry.get("lines"))
        yield Workload(
            entry["group"], entry["name"], entry["model"], "".join(flags), entry["pattern"], subject
        )


def rebar_pattern(folder: Path, regex: str | list[str] | Table) -> str | None:
    """None for a set of patterns that are searched for together, which PCRE2 cannot do."""
    table: Table = regex if isinstance(regex, dict) else {"patterns": regex}
    patterns = table.get("patterns", [])
    if "path" in table:
        text = (folder / "regexes" / table["path"]).read_text(encoding="utf-8")
        patterns = text.splitlines() if "per-line" in table else text.strip()
    patterns = [patterns] if isinstance(patterns, str) else patterns
    if table.get("literal"):
        patterns = [re.escape(pattern) for pattern in patterns]
    patterns = [table.get("prepend", "") + each + table.get("append", "") for each in patterns]
    if table.get("per-line") == "alternate":
        return "|".join(f"(?:{pattern})" for pattern in patterns)
    return str(patterns[0]) if len(patterns) == 1 else None


def rebar_subject(folder: Path, haystack: str | Table) -> bytes:
    table: Table = haystack if isinstance(haystack, dict) else {"contents": haystack}
    if "path" in table:
        text: bytes = (folder / "haystacks" / table["path"]).read_bytes()
    else:
        text = table["contents"].encode()
    if table.get("utf8-lossy"):
        text = text.decode(errors="replace").encode()
    if table.get("trim"):
        text = text.strip()
    text = lines_of(text, table.get("line-start"), table.get("line-end")) * table.get("repeat", 1)
    return str(table.get("prepend", "")).encode() + text + str(table.get("append", "")).encode()


def from_rebar(checkout: Path, only: str) -> Iterator[Workload]:
    """The single-pattern benchmarks of the curated set."""
    folder = checkout / "benchmarks"
    for path in sorted((folder / "definitions" / "curated").glob("*.toml")):
        for entry in read_tables(path, "bench"):
            group = "compile" if entry["model"] == "compile" else "rebar"
            name = f"{path.stem.lstrip('0123456789-')}/{entry['name']}"
            if only not in f"{group}/{name}" or entry["model"] not in MODELS:
                continue
            pattern = rebar_pattern(folder, entry["regex"])
            flags = "i" * entry.get("case-insensitive", False) + "u" * entry.get("unicode", False)
            if pattern is not None:
                subject = rebar_subject(folder, entry["haystack"])
                yield Workload(group, name, entry["model"], flags, pattern, subject)


def load(source: Path | None, only: str) -> list[Workload]:
    """The source is a checkout of rebar, a folder of text, a list, or None for our own."""
    try:
        if source and (source / "benchmarks" / "definitions").is_dir():
            workloads = list(from_rebar(source, only))
        elif source and source.is_dir():
            workloads = list(from_list(OWN_LIST, only, texts.texts_in(source)))
        else:
            workloads = list(from_list(source or OWN_LIST, only, None))
        for workload in workloads:
            if "u" in workload.flags:
                workload.subject.decode()
    except (KeyError, TypeError) as error:
        raise Complaint(f"{source}: a workload has a missing or wrong field: {error}") from error
    except UnicodeDecodeError as error:
        raise Complaint(f"{source}: Unicode work needs UTF-8 text: {error}") from error
    if not workloads:
        raise Complaint("no workload is left to run")
    return workloads
