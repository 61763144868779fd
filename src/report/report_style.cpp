#include "report/parts.hpp"

namespace autoprep {

std::string_view report_style() {
  return R"css(
:root {
  color-scheme: light dark;
  --page: #f4f5f7; --card: #fff; --soft: #f6f7f9; --rule: #dde1e7; --ink: #1b2330; --faint: #5f6b7c; --line: #7d8a9c;
  --accent: #2b5fd0; --accent-soft: #eef3fe; --good: #17794b; --good-soft: #e4f5ec;
  --doubt: #a15c00; --doubt-soft: #fff3dc; --bad: #c22f2f; --bad-soft: #fdeceb;
  --names: #ffe3ad; --headers: #e5d8fb; --values: #dcebfd; --derived: #d3f2df;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #12161c; --card: #1b212a; --soft: #222933; --rule: #343d4a; --ink: #e4e9f0; --faint: #9aa6b6; --line: #8391a5;
    --accent: #86adff; --accent-soft: #1f2b42; --good: #62cf98; --good-soft: #173226;
    --doubt: #f0b455; --doubt-soft: #3a2d15; --bad: #ff8a84; --bad-soft: #40211f;
    --names: #5b4416; --headers: #433367; --values: #1f3a5c; --derived: #1c4a32;
  }
}
* { box-sizing: border-box; print-color-adjust: exact; }
body {
  max-width: 1340px; margin: 0 auto; padding: 24px 24px 40px; background: var(--page); color: var(--ink);
  font: 14px/1.45 "Segoe UI", "Helvetica Neue", Arial, "Liberation Sans", sans-serif; overflow-wrap: anywhere;
}
h1, h2, h3, p, figure, ol, ul { margin: 0; }
h1 { font-size: 26px; letter-spacing: -.01em; }
h2 { font-size: 17px; }
h3 { font-size: 15px; }
small { color: var(--faint); font-size: 12px; font-weight: 400; }
h3 small { margin-left: 6px; }
a { color: inherit; }
header, nav, .heading, .legend { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 18px; }
nav { flex: 1 1 auto; gap: 6px; }
nav a { padding: 3px 12px; border: 1px solid var(--rule); border-radius: 14px; background: var(--card); text-decoration: none; }
nav a:hover { border-color: var(--accent); }
footer { margin-top: 24px; color: var(--faint); font-size: 12px; }
.verdict { padding: 4px 12px; border-radius: 8px; background: var(--good-soft); color: var(--good); }
.verdict.failed { width: 100%; padding: 10px 14px; background: var(--bad-soft); color: var(--bad); }
.verdict ul { columns: 380px; padding-left: 18px; }
.heading { justify-content: space-between; margin: 24px 2px 8px; }
.card { margin-bottom: 8px; padding: 12px 16px; border: 1px solid var(--rule); border-radius: 10px; background: var(--card); }
article, tr { break-inside: avoid; scroll-margin: 60px; }
article:target, tr:target { outline: 2px solid var(--accent); outline-offset: -1px; }
.scroll { overflow-x: auto; }
.aside, figcaption, summary, .legend { color: var(--faint); font-size: 12.5px; }
summary { width: fit-content; cursor: pointer; }
details { margin-top: 6px; }
#untouched .card { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 18px; padding: 8px 16px; }
#untouched h3 { flex: 1 1 300px; }
#untouched details { margin: 0; }
#untouched .card > :is(p, [open]) { order: 1; width: 100%; }
details > :not(summary) { margin-top: 6px; }
ol { margin: 4px 0; padding-left: 20px; }
ol li { margin: 2px 0; }
.badge { padding: 1px 8px; border-radius: 10px; background: var(--good-soft); color: var(--good); font-size: 12px; white-space: nowrap; }
.badge.doubtful { background: var(--doubt-soft); color: var(--doubt); }
.finding { margin: 5px 0; padding: 3px 10px; border-left: 3px solid var(--line); background: var(--soft); font-size: 13px; }
.finding.failed { border-color: var(--bad); background: var(--bad-soft); }
.chips { display: flex; flex-wrap: wrap; gap: 4px; padding: 0; list-style: none; }
.chips li { padding: 0 7px; border: 1px solid var(--rule); border-radius: 5px; background: var(--soft); font-size: 12.5px; }

.legend i { display: inline-block; width: 13px; height: 13px; margin-right: 6px; border-radius: 3px; vertical-align: -2px; }
.legend svg { width: 36px; margin-right: 6px; fill: none; stroke: var(--line); stroke-width: 1.6; }
.legend .doubtful svg { stroke: var(--doubt); stroke-dasharray: 6 4; }
.legend .failed svg { stroke: var(--bad); }

.schema { display: block; margin: 4px auto; font-size: 13px; }
.schema a { text-decoration: none; }
.schema text { fill: var(--ink); }
.box .frame { fill: var(--soft); stroke: var(--line); }
.box .rule { stroke: var(--line); opacity: .4; }
.box.reshaped .frame { fill: var(--accent-soft); stroke: var(--accent); }
.box.failed .frame { fill: var(--bad-soft); stroke: var(--bad); }
.box:hover .frame { stroke-width: 2; }
.box .name { font-weight: 700; }
.box .column { font-size: 12.5px; }
.box .size, .box .key, .box .steps { fill: var(--faint); font-size: 11.5px; }
.box .key, .box .steps { text-anchor: end; }
.box .steps { fill: var(--accent); font-weight: 600; }
.line { color: var(--line); }
.line.doubtful { color: var(--doubt); }
.line.failed { color: var(--bad); }
.line path { fill: none; stroke: currentColor; stroke-width: 1.4; }
.line:hover path { stroke-width: 2.6; }
.schema .line .reach { stroke: transparent; stroke-width: 10; }
.line.doubtful .curve { stroke-dasharray: 5 3; }
.line rect { fill: var(--card); stroke: currentColor; }
.line text { fill: currentColor; font-size: 10.5px; text-anchor: middle; }

table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th { text-align: left; }
.pair { display: flex; align-items: start; gap: 10px 22px; margin-top: 8px; }
.pair .arrow { margin: 52px 0 0; font-size: 24px; }
@media (max-width: 900px) { .pair { display: grid; } .pair .arrow { display: none; } }
figure { min-width: 0; }
figcaption { margin-bottom: 3px; }
figcaption b { margin-right: 4px; color: var(--ink); }
.grid { font-size: 12.5px; }
.grid th, .grid td {
  max-width: 150px; height: 24px; padding: 2px 8px; border: 1px solid var(--rule);
  overflow: hidden; text-overflow: ellipsis; white-space: nowrap;
}
.grid th { background: var(--soft); }
.grid .number { text-align: right; }
.grid .gap { color: var(--faint); font-weight: 400; text-align: center; }
:is(.grid, .legend) .names { background: var(--names); }
:is(.grid, .legend) .headers { background: var(--headers); }
:is(.grid, .legend) .values { background: var(--values); }
:is(.grid, .legend) .derived { background: var(--derived); }

.joins { width: 100%; min-width: 760px; table-layout: fixed; }
.joins th { padding: 0 8px 6px; color: var(--faint); font-size: 12px; font-weight: 600; }
.joins th:nth-child(2) { width: 13%; }
.joins th:nth-child(n+3) { width: 21%; }
.joins td { padding: 7px 8px; border-top: 1px solid var(--rule); vertical-align: top; }
.joins .badge { display: inline-block; white-space: normal; }
.end span { padding: 1px 6px; border-radius: 5px; background: var(--accent-soft); }
.arrow { margin: 0 4px; color: var(--faint); }
.rate { display: flex; align-items: center; gap: 8px; }
.rate b { min-width: 44px; }
.bar { flex: 1; height: 7px; overflow: hidden; border-radius: 4px; background: var(--rule); }
.bar i { display: block; height: 100%; background: var(--good); }
.failed .bar i { background: var(--bad); }
)css";
}

}  // namespace autoprep
