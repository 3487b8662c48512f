"""trirex trace --html: the data in the page, and what a browser makes of it."""

import html
import json
import os
import re
import shutil
import unittest
from typing import Any

from programs import ProgramCase

HOSTILE = '</script><img src=x onerror="alert(1)"><!-- \u2028 \\ TRACE_AS_JSON'
BROWSER = (
    "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync"
    " --disable-background-networking --disable-component-update --user-data-dir=profile"
) + " --no-sandbox" * (os.geteuid() == 0)
# Presses each key, and leaves in the page what was shown after it.
DRIVER = """<script>
const shown = selector => document.querySelector(selector).textContent;
const seen = %s.map(key => {
  document.dispatchEvent(new KeyboardEvent("keydown", {key}));
  return ["#status", "#pattern .item", "#subject .matched", "#subject .undone"].map(shown);
});
document.body.replaceChildren(JSON.stringify(seen));
</script>"""


class Page(ProgramCase):
    def trace(self, *words: str) -> tuple[str, Any]:
        self.trirex("trace", "--html", "page.html", *words)
        page = (self.folder / "page.html").read_text(encoding="ascii")
        self.assertEqual(self.trirex("trace", "--html", "-", *words).out, page)
        return page, json.loads(re.findall(r'application/json">(.*?)</script>', page, re.S)[0])

    def test_it_holds_the_steps(self) -> None:
        _, trace = self.trace("--width", "16", "(🦖)(*:m)a", "_🦖a")
        self.assertEqual([step.get("item") for step in trace["steps"]][:2], [[0, 1], [1, 2]])
        last = {"result": "Match", "spans": [[1, 3], [1, 2]], "mark": "m"}
        self.assertEqual(trace["steps"][-1], last)

    def test_patterns_and_subjects_stay_text(self) -> None:
        page, trace = self.trace("-F", HOSTILE, HOSTILE)
        self.assertEqual((trace["pattern"], trace["subject"]), (HOSTILE, HOSTILE))
        self.assertNotRegex(page, r"<img|innerHTML|https?:|src=")

    @unittest.skipUnless(shutil.which("chromium"), "there is no browser")
    def test_keys_step_through_the_match(self) -> None:
        page, _ = self.trace(".+(?C1)z", "<b>\u202e" + "a" * 5000 + "z!")
        keys = ["ArrowRight", "b", "b", "B", "End", "Home"]
        self.write("driven.html", page + DRIVER % json.dumps(keys))
        dump = self.shell(f"{BROWSER} --dump-dom driven.html 2>/dev/null")
        seen = json.loads(html.unescape(re.findall(r"<body>(.*?)\s*</body>", dump, re.S)[0]))
        self.assertEqual(
            [(status, item, undone) for status, item, _, undone in seen],
            [
                ("Step 2 of 5 · callout 1", "z", ""),
                ("Step 3 of 5 · callout 1 · after a backtrack", "z", "!"),
                ("Step 4 of 5 · callout 1 · after a backtrack", "z", "z"),
                ("Step 3 of 5 · callout 1 · after a backtrack", "z", "!"),
                ("Match", "", ""),
                ("Step 1 of 5", ".+", ""),
            ],
        )
        self.assertRegex(seen[0][2], r"^<b>\\x\{202e\}a{496} … 4,006 characters … a{498}z!$")


if __name__ == "__main__":
    unittest.main()
