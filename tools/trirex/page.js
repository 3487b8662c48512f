/* Steps through the trace in page.html. Its text only ever goes into text nodes. */
"use strict";
const NEW_ATTEMPT = 1, BACKTRACK = 2;
/* How many characters are shown of a stretch of text, of a capture and of an item. */
const STRETCH = 1000, CAPTURE = 120, ITEM = 24;
const UNSEEN = /[\p{Cc}\p{Bidi_Control}\u200b\u2028\u2029\ufeff]/gu;

const byId = id => document.getElementById(id);
const trace = JSON.parse(byId("trace").textContent);
const pattern = Array.from(trace.pattern), subject = Array.from(trace.subject);
const steps = trace.steps, last = steps.length - 1;
const profileRows = new Map();
let current = 0;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function row(...cells) {
  return element("tr", "", ...cells.map(cell => element("td", "", cell)));
}

function counted(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

function visible(text) {
  const named = {"\n": "\\n", "\r": "\\r", "\t": "\\t"};
  return text.replace(UNSEEN, c => named[c] || "\\x{" + c.charCodeAt(0).toString(16) + "}");
}

/* Long text keeps its two ends, so that no step takes long to show. */
function stretch(className, characters, from, to, most = STRETCH) {
  const text = (from, to) =>
    characters.slice(from, to).join("").split("\n").map(visible).join("\u21b5\n");
  if (to - from <= most * 1.2) return element("span", className, text(from, to));
  const gap = element("span", "gap", ` \u2026 ${counted(to - from - most, "character")} \u2026 `);
  return element("span", className, text(from, from + most / 2), gap, text(to - most / 2, to));
}

/* Scrolls the box, and never the page. */
function reveal(box, part) {
  const top = part.offsetTop - box.scrollTop, margin = 1.5 * part.offsetHeight;
  if (top < margin || top > box.clientHeight - margin)
    box.scrollTop = part.offsetTop + (part.offsetHeight - box.clientHeight) / 2;
}

function showPattern(step) {
  const [from, to] = step.item || [0, 0];
  const anchor = element("span", step.item && from === to ? "cursor" : "");
  byId("pattern").replaceChildren(stretch("", pattern, 0, from), anchor,
    stretch("item", pattern, from, to), stretch("", pattern, to, pattern.length));
  reveal(byId("pattern"), anchor);
}

/* In a lookbehind, the position is before the start. */
function showSubject(step) {
  const [start, position] = step.spans[0] || [0, 0];
  const from = Math.min(start, position), to = Math.max(start, position);
  const undone = isBacktrack(current) ? Math.max(to, steps[current - 1].spans[0][1]) : to;
  const cursor = element("span", step.spans.length > 0 ? "cursor" : "");
  const matched = stretch("matched", subject, from, to);
  byId("subject").replaceChildren(stretch("", subject, 0, from),
    ...(position < start ? [cursor, matched] : [matched, cursor]),
    stretch("undone", subject, to, undone), stretch("", subject, undone, subject.length));
  reveal(byId("subject"), cursor);
}

function showState(step) {
  const rows = step.spans.map((span, group) => row(
    group > 0 ? "group " + group : step.result ? "match" : "so far",
    span ? span.join("-") : "unset",
    span ? stretch("", subject, Math.min(...span), Math.max(...span), CAPTURE) : ""));
  if (step.mark !== null) rows.push(row("mark", "", visible(step.mark)));
  byId("state").replaceChildren(...rows);
}

function showStatus(step) {
  const parts = step.result
    ? [element("span", step.spans.length > 0 ? "good" : "bad", step.result)]
    : [`Step ${(current + 1).toLocaleString("en")} of ${trace.callouts.toLocaleString("en")}`];
  if (step.callout) parts.push(" \u00b7 callout " + visible(step.callout));
  const note = isAttempt(current) ? "a new attempt" : "after a backtrack";
  if (isBacktrack(current)) parts.push(" \u00b7 ", element("span", "bad", note));
  byId("status").replaceChildren(...parts);
}

function showPlaceInProfile(step) {
  byId("profile").querySelector(".item")?.classList.remove("item");
  if (!step.item) return;
  const line = profileRows.get(step.item[0]);
  line.classList.add("item");
  reveal(byId("profile-box"), line);
}

function show(index) {
  current = Math.max(0, Math.min(last, index));
  byId("slider").value = current;
  for (const part of [showStatus, showPattern, showSubject, showState, showPlaceInProfile])
    part(steps[current]);
  for (const button of document.querySelectorAll("button"))
    button.setAttribute("aria-disabled", moves.get(button.dataset.key)() === current);
}

const isAttempt = index => steps[index].flags & NEW_ATTEMPT;
/* As in the profile, giving up an attempt counts. */
const isBacktrack = index => index > 0 && steps[index].flags & (BACKTRACK | NEW_ATTEMPT);
const isCallout = index => steps[index].callout;

/* The nearest such step in the direction, or the current one if there is none. */
function seek(test, direction) {
  for (let index = current + direction; index >= 0 && index < last; index += direction)
    if (test(index)) return index;
  return current;
}

const moves = new Map(Object.entries({
  ArrowRight: () => Math.min(last, current + 1),
  ArrowLeft: () => Math.max(0, current - 1),
  PageDown: () => current + 10,
  PageUp: () => current - 10,
  Home: () => 0,
  End: () => last,
  b: () => seek(isBacktrack, 1),
  B: () => seek(isBacktrack, -1),
  n: () => seek(isAttempt, 1),
  N: () => seek(isAttempt, -1),
  c: () => seek(isCallout, 1),
  C: () => seek(isCallout, -1),
}));

/* Each step is a column from the start of its attempt up to its position. */
function drawChart() {
  const chart = byId("chart"), pen = chart.getContext("2d");
  const width = chart.width = chart.clientWidth * devicePixelRatio;
  const height = chart.height = chart.clientHeight * devicePixelRatio;
  const ends = steps.flatMap(step => step.spans[0] || []).sort((a, b) => a - b);
  const dot = 3 * devicePixelRatio, pitch = width / Math.max(1, last);
  const level = offset => (height - dot) * (1 - (offset - ends[0]) / (ends.at(-1) - ends[0] || 1));
  const column = (index, top, bottom) =>
    pen.fillRect((index - 0.5) * pitch, top, pitch > 2 * dot ? pitch - 1 : Math.ceil(pitch) + 1,
                 bottom - top + dot);
  const colours = getComputedStyle(chart);
  pen.fillStyle = colours.getPropertyValue("--path");
  steps.forEach(({spans: [span]}, index) => {
    if (span) column(index, level(Math.max(...span)), level(Math.min(...span)));
  });
  pen.fillStyle = colours.getPropertyValue("--bad");
  steps.forEach(({spans: [span]}, index) => {
    if (isBacktrack(index)) column(index, level(span[1]), level(span[1]));
  });
}

function fillProfile() {
  const most = trace.tallies.reduce((most, tally) => Math.max(most, tally.steps), 1);
  for (const {item: [from, to], steps: count, backtracks} of trace.tallies) {
    const bar = element("div", "bar");
    bar.style.width = 100 * count / most + "%";
    const name = visible(pattern.slice(from, Math.min(to, from + ITEM)).join(""));
    const line = row(from, name === " " ? "(space)" : name || "(end)",
                     count.toLocaleString("en"), backtracks.toLocaleString("en"), bar);
    const isHere = index => steps[index].item[0] === from;
    line.addEventListener("click", () => {
      const next = seek(isHere, 1), first = steps.findIndex(step => step.item?.[0] === from);
      show(next > current || first < 0 ? next : first);
    });
    profileRows.set(from, line);
    byId("profile").append(line);
  }
}

function fillSummary() {
  const backtracks = trace.tallies.reduce((sum, tally) => sum + tally.backtracks, 0);
  const note = trace.callouts === 0 ? " No attempt was made; --no-optimize shows the attempts."
    : trace.callouts > last ? ` This page has the first ${last.toLocaleString("en")}` +
                              " steps; --max-callouts keeps more." : "";
  const result = steps[last].result.replace(/^./, first => first.toLowerCase());
  byId("summary").textContent =
    `${counted(trace.callouts, "step")} and ${counted(backtracks, "backtrack")}: ${result}.${note}`;
}

document.addEventListener("keydown", event => {
  if (!moves.has(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  show(moves.get(event.key)());
});
for (const button of document.querySelectorAll("button"))
  button.addEventListener("click", () => show(moves.get(button.dataset.key)()));
byId("slider").max = last;
byId("slider").addEventListener("input", event => show(Number(event.target.value)));
addEventListener("resize", drawChart);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", drawChart);
fillSummary();
fillProfile();
drawChart();
show(0);
