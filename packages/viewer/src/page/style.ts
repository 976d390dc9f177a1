export const STYLE = `
:root { --ink: #1c2127; --faint: #535d68; --line: #d5d9de; --edge: #8a939e; --paper: #f5f7f9; --blue: #17599f; --tint: #eaf2fb; }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; font: 14px/1.45 system-ui, sans-serif; color: var(--ink); background: #fff; }
body.dropping { outline: 4px dashed var(--blue); outline-offset: -4px; }
body[aria-busy="true"] { cursor: progress; }
:focus-visible, .button:has(:focus-visible) { outline: 2px solid var(--blue); outline-offset: 1px; }
#app { height: 100dvh; display: flex; flex-direction: column; }

header { display: flex; align-items: center; gap: 28px; padding: 0 20px; color: #fff; background: #14314f; }
h1 { margin: 0; font-size: 18px; }
nav { display: flex; }
nav button, nav button:hover { padding: 13px 16px 10px; border: 0; border-bottom: 3px solid transparent; border-radius: 0; background: none; color: #d5e2f0; }
nav button:hover { color: #fff; }
nav button[aria-current="true"] { border-color: #ffa94d; color: #fff; font-weight: 600; }
nav :focus-visible { outline-color: #fff; outline-offset: -4px; }
#working { position: fixed; z-index: 3; top: 4px; right: 12px; display: flex; gap: 8px; align-items: center; padding: 3px 3px 3px 10px;
  visibility: hidden; color: var(--ink); background: #fff; border: 1px solid var(--line); border-radius: 8px; }
body[aria-busy="true"] #working { visibility: visible; transition: visibility 0s 0.4s; }

main { flex: 1; display: flex; min-height: 0; }
.panel { flex: 1; min-width: 0; overflow-y: auto; background: var(--paper); }
.column { max-width: 760px; margin: 0 auto; padding: 4px 16px 16px; }
.with-map .panel { flex: none; width: 410px; border-right: 1px solid var(--line); }
.with-map.transform .panel { width: min(54%, 720px); }
.column > section, .card { margin-top: 12px; padding: 12px 14px; background: #fff; border: 1px solid var(--line); border-radius: 8px; }
h2 { margin: 0 0 6px; font-size: 15px; overflow-wrap: anywhere; }
p, ol { margin: 6px 0; }
ol { padding-left: 22px; overflow-wrap: anywhere; }
a { color: var(--blue); }
small, .hint, .credit { color: var(--faint); font-size: 13px; }
small { display: block; }
.credit { margin-top: 14px; font-size: 12px; }
.file-name { font-weight: 600; overflow-wrap: anywhere; }
summary { padding: 3px 0; color: var(--blue); cursor: pointer; }

.first .column { max-width: 1040px; }
.start { padding: 9vh 0 24px; }
.headline { margin: 0; font-size: 30px; font-weight: 650; line-height: 1.2; }
.lead { margin: 10px 0 24px; font-size: 17px; color: var(--faint); }
.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(270px, 1fr)); gap: 16px; margin-bottom: 20px; }
.card { display: flex; flex-direction: column; margin: 0; padding: 20px; font-size: 15px; }
.card h2 { font-size: 19px; }
.card p { flex: 1; }

button, .button, select, input, textarea { font: inherit; color: inherit; }
button, .button { position: relative; display: inline-block; padding: 5px 12px; border: 1px solid var(--edge); border-radius: 6px; background: #fff; cursor: pointer; }
button:hover, .button:hover { background: var(--tint); }
.primary, .primary:hover, .button.primary:hover { border-color: var(--blue); background: var(--blue); color: #fff; font-weight: 600; }
.link, .link:hover { padding: 2px 0; border: 0; background: none; color: var(--blue); text-align: left; text-decoration: underline; }
.button input { position: absolute; inset: 0; width: 100%; opacity: 0; pointer-events: none; }
.buttons { display: flex; flex-wrap: wrap; gap: 8px; margin: 10px 0 6px; }
select, input:not([type="checkbox"]), textarea { width: 100%; padding: 5px 8px; border: 1px solid var(--edge); border-radius: 6px; background: #fff; }
textarea { font: 13px ui-monospace, monospace; resize: vertical; }
.field { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px; margin: 8px 0; }
.check { display: flex; gap: 6px; align-items: baseline; margin: 6px 0; overflow-wrap: anywhere; }
.pairs { display: grid; grid-template-columns: repeat(auto-fit, minmax(230px, 1fr)); gap: 0 14px; }
.grid-row { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 0 10px; align-items: baseline; }
.grid-row .note { grid-column: 1 / -1; }

.note { padding: 6px 10px; border-left: 3px solid var(--edge); border-radius: 0 4px 4px 0; background: var(--paper); overflow-wrap: anywhere; }
.note.warning { border-color: #d97706; background: #fff8eb; }
.note.error { border-color: #b2182b; background: #fdf0f1; }
.note.done { border-color: #1a7f37; background: #eefaf1; }
.note.ask, .note.sample { border-color: var(--blue); background: var(--tint); }
.column > .note { margin-top: 12px; }

.crs-pair { display: grid; grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr); gap: 0 10px; align-items: start; }
.crs-pair > button { margin-top: 22px; }
.crs { position: relative; }
.crs .field { margin: 0 0 2px; }
[role="listbox"] { position: absolute; z-index: 2; width: 100%; max-height: 270px; overflow-y: auto; background: #fff;
  border: 1px solid var(--edge); border-radius: 6px; box-shadow: 0 6px 18px #0003; }
[role="option"] { padding: 5px 10px; cursor: pointer; }
[role="option"]:hover, [role="option"][aria-selected="true"] { background: var(--tint); }

table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th { text-align: left; font-weight: 400; }
.facts th { min-width: 100px; padding-right: 12px; vertical-align: top; color: var(--faint); overflow-wrap: break-word; }
.facts td { overflow-wrap: anywhere; white-space: pre-line; }
.scroller { max-height: 340px; overflow: auto; border: 1px solid var(--line); border-radius: 6px; }
.data { width: 100%; }
.data th, .data td { padding: 3px 8px; white-space: nowrap; }
.data thead th { position: sticky; z-index: 1; top: 0; padding: 6px 8px; vertical-align: top; white-space: normal; font-weight: 600; background: var(--paper); }
.data tbody tr { border-top: 1px solid var(--line); }
body[aria-busy="true"] :is(#steps, .data tbody) { opacity: 0.25; transition: opacity 0s 0.4s; }
.data select { display: block; min-width: 8em; padding: 3px; font-weight: 400; }
.data .number { text-align: right; }
.data .other { color: var(--faint); }
.data .uncovered { text-align: center; color: #b2182b; }
#tree { max-height: 240px; overflow-y: auto; }
#tree ul { margin: 0; padding: 0; list-style: none; }
#tree ul ul { margin-left: 16px; }
#tree small { display: inline; margin-left: 8px; }

.map-pane { position: relative; flex: 1; min-width: 0; display: flex; flex-direction: column; padding-bottom: 52px; }
.map-frame { position: relative; flex: 1; }
#map { position: absolute; inset: 0; overflow: hidden; cursor: crosshair; touch-action: none; outline-offset: -2px; }
#picture { position: absolute; transform-origin: 0 0; user-select: none; pointer-events: none; }
#cross { position: absolute; left: -6px; top: -6px; width: 12px; height: 12px; border: 2px solid #000; border-radius: 50%; outline: 2px solid #fff; }
#zoom { position: absolute; top: 20px; left: 86px; display: flex; gap: 4px; }
#reading { position: absolute; inset: auto 0 0; min-height: 52px; padding: 5px 16px; font-size: 13px; background: #fff; border-top: 1px solid var(--line); }
#readout tbody { display: flex; flex-wrap: wrap; gap: 0 20px; }
#readout th { min-width: 0; padding-right: 6px; }

@media (max-width: 800px) {
  #app { height: auto; min-height: 100dvh; }
  header { flex-direction: column; align-items: stretch; gap: 0; padding: 8px 0 0; }
  h1 { padding: 0 16px; }
  nav button, nav button:hover { flex: auto; padding: 10px 2px 8px; }
  main { flex-direction: column-reverse; }
  main.transform { flex-direction: column; }
  .with-map .panel, .with-map.transform .panel { flex: 1 0 auto; width: auto; border: 0; }
  .panel { overflow: visible; }
  .column { padding: 0 8px 12px; }
  .column > section { padding: 10px; }
  .start { padding: 24px 8px 0; }
  .headline { font-size: 23px; }
  .map-pane { flex: none; padding: 0; }
  .map-frame { flex: none; height: 430px; }
  #zoom { left: 64px; top: 18px; }
  #reading { position: static; min-height: 68px; }
  .crs-pair { grid-template-columns: minmax(0, 1fr); gap: 8px; }
  .crs-pair > button { margin: 0; justify-self: start; }
  /* The table of points lies on its side, with a line for each column. Each result has a line for each coordinate. */
  .scroller { max-height: 460px; }
  #input-table { display: grid; grid-auto-flow: column; grid-template-columns: 11em minmax(0, 1fr); }
  #input-table :is(thead, tbody, tr) { display: contents; }
  #input-table tbody tr:nth-child(n + 2) { display: none; }
  #input-table th { position: static; display: flex; flex-direction: column-reverse; overflow-wrap: anywhere; }
  #input-table select { width: 100%; }
  #input-table td { align-self: end; padding-bottom: 10px; white-space: normal; overflow-wrap: anywhere; }
  #results, #results :is(tbody, tr, th) { display: block; white-space: normal; overflow-wrap: anywhere; }
  #results thead { display: none; }
  #results td { display: flex; justify-content: space-between; gap: 10px; }
  #results td::before { content: attr(data-title); color: var(--faint); text-align: left; white-space: normal; }
  /* Smaller letters make a phone zoom the page. */
  input, select, textarea { font-size: 16px; }
}`;
