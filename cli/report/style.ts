/** The report's style sheet. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f3f4f7; --card: #fff; --ink: #1a1e26; --quiet: #596273; --line: #dcdfe6;
  --accent: #2456c9; --chosen: #e6edfd; --error: #b8232b; --warning: #946200; --good: #17703c;
  --frame: #858d9c;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #111419; --card: #1b1f27; --ink: #e7eaf0; --quiet: #9ba5b7; --line: #323946;
    --accent: #86abff; --chosen: #24314d; --error: #ff8b8b; --warning: #f0bd5a; --good: #6fd598;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 1240px; margin: 0 auto; padding: 20px; background: var(--page); color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere;
}
h1, h2, p, ul, ol, dl, dd, figure { margin: 0; }
h1 { font-size: 24px; line-height: 1.25; margin: 2px 0 6px; }
h2 { font-size: 15px; flex-shrink: 0; }
ol, ul { padding-left: 22px; }
#dark li, #notes li, dl, .rows { margin-top: 8px; }
#dark span { display: block; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
.brand { color: var(--accent); font-size: 13px; font-weight: 600; }
.quiet, dt { color: var(--quiet); }
.error { color: var(--error); } .warning { color: var(--warning); } .good { color: var(--good); }
.badge { display: inline-block; margin: 2px 0; border: 1px solid; border-radius: 12px; padding: 0 10px; font-size: 13px; font-weight: 600; }
.card { background: var(--card); border: 1px solid var(--line); border-radius: 10px; padding: 14px 16px; }

nav.card {
  position: sticky; top: 0; z-index: 1; margin: 16px 0; padding: 10px 16px;
  display: flex; flex-wrap: wrap; gap: 4px 16px; align-items: center;
}
button, input { font: inherit; color: inherit; }
button { cursor: pointer; }
.buttons { display: flex; gap: 4px; }
.buttons button, #filter { min-height: 36px; padding: 0 13px; border: 1px solid var(--line); border-radius: 7px; background: var(--page); }
#play { width: 72px; padding: 0; }
.track { flex: 1 1 120px; }
#slider { display: block; width: 100%; height: 24px; margin: 0; accent-color: var(--accent); }
#marks { position: relative; height: 6px; margin: 4px 8px 0; border-radius: 3px; background: var(--line); }
#marks span { position: absolute; height: 100%; border-radius: 3px; background: currentColor; }
#marks .error, #marks .warning { top: -4px; width: 4px; height: 14px; margin-left: -2px; }
#marks .error { z-index: 1; top: -7px; height: 17px; }
.key { margin: 0 8px; font-size: 12px; }
.key span { margin-right: 8px; white-space: nowrap; }
.key i { display: inline-block; width: 4px; height: 10px; border-radius: 3px; background: currentColor; }
.key .good { width: 14px; height: 6px; }
.clock { flex: 0 0 280px; font-variant-numeric: tabular-nums; }
#progress { display: block; font-size: 13px; }

main { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); gap: 16px; align-items: start; }
.column { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; }
.pictures { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); gap: 14px; }
figcaption, .heading { display: flex; gap: 8px; align-items: baseline; justify-content: space-between; }
figcaption span, #probe, #findings-hint { font-size: 13px; }
#probe { margin-top: 8px; }
canvas {
  display: block; width: 100%; margin-top: 6px; image-rendering: pixelated; outline: 2px solid var(--frame);
  background: repeating-linear-gradient(45deg, var(--line) 0 2px, var(--card) 2px 8px);
}
dl div { display: flex; gap: 12px; justify-content: space-between; padding: 3px 0; border-top: 1px solid var(--line); }
dd { text-align: right; font-variant-numeric: tabular-nums; }
.wide { grid-column: 1 / -1; }
#cost { columns: 440px; column-gap: 48px; }
#cost dd { flex-shrink: 0; }
dl.pairs { columns: 220px; column-gap: 24px; }
dl div { break-inside: avoid; }

.rows { list-style: none; padding: 0; }
.rows button {
  display: block; width: 100%; padding: 6px 8px; border: 0; border-top: 1px solid var(--line);
  background: none; text-align: left;
}
.rows button:hover, .rows button[aria-current="true"] { background: var(--chosen); }
#findings button > span { display: block; }
#findings .when { display: inline-block; }
#findings .quiet { font-size: 13px; }
#findings, #commands { position: relative; max-height: 400px; overflow-y: auto; scrollbar-width: thin; }
#commands { font: 13px/1.4 var(--mono); }
#commands .command { display: grid; grid-template-columns: 12ch minmax(0, 1fr); gap: 8px; }
#commands .ahead { color: var(--quiet); }
#commands .ahead b { font-weight: 400; }
#commands .more { color: var(--accent); text-align: center; }
#filter { width: 50%; }

@media (max-width: 760px) {
  body { padding: 12px; }
  h1 { font-size: 20px; }
  main { grid-template-columns: minmax(0, 1fr); gap: 12px; }
  .column { display: contents; }
  .card:has(#state), .card:has(#cost) { order: 1; }
  .card, nav.card { padding: 10px 12px; }
  .track { order: 1; flex-basis: 100%; margin-top: 6px; }
  .clock { flex: 1 1 0; line-height: 1.25; }
  #progress { font-size: 12px; }
  .buttons button { padding: 0 12px; }
  #play { width: 58px; padding: 0; }
  dl { font-size: 13px; }
  dl.pairs { columns: 140px; column-gap: 16px; }
  dt { overflow-wrap: normal; }
}
`;
