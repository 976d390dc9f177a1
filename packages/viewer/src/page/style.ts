export const STYLE = `
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; height: 100dvh; display: flex; font: 13px/1.45 system-ui, sans-serif; color: #1c2127; background: #fff; }
body.dropping { outline: 4px dashed #2166ac; outline-offset: -4px; }
body[aria-busy="true"] { cursor: progress; }
aside { width: 360px; flex: none; overflow-y: auto; padding: 14px 16px; background: #f6f7f9; border-right: 1px solid #d5d9de; }
header { display: flex; flex-wrap: wrap; gap: 6px; margin: 8px 0 10px; }
footer { padding-top: 8px; border-top: 1px solid #d5d9de; font-size: 11px; color: #59636e; }
h1 { margin: 0; font-size: 17px; overflow-wrap: anywhere; }
details { border-top: 1px solid #d5d9de; padding: 8px 0; }
summary { font-weight: 600; cursor: pointer; overflow-wrap: anywhere; }
details details { border: 0; padding: 0; }
details details summary { font-weight: 400; color: #59636e; }
textarea, pre { width: 100%; margin: 0; padding: 4px; font: 12px ui-monospace, monospace; overflow: auto; resize: vertical; }
pre { background: #fff; border: 1px solid #d5d9de; }
output { font: 600 13px ui-monospace, monospace; text-align: right; user-select: all; overflow-wrap: anywhere; }
table { border-collapse: collapse; margin-top: 4px; }
th { padding-right: 12px; min-width: 92px; overflow-wrap: break-word; text-align: left; vertical-align: top; font-weight: 400; color: #59636e; }
td { overflow-wrap: anywhere; white-space: pre-line; font-variant-numeric: tabular-nums; }
button, .button, select, input { font: inherit; color: inherit; }
button, .button { flex: none; padding: 3px 10px; border: 1px solid #b6bdc6; border-radius: 4px; background: #fff; cursor: pointer; }
button:hover, .button:hover, .button:focus-within { border-color: #2166ac; }
.button input { position: absolute; width: 0; opacity: 0; }
.fields { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; margin: 8px 0; }
.fields label { display: flex; justify-content: space-between; align-items: center; gap: 10px; }
.fields select, .fields input:not([type="checkbox"]) { width: 220px; flex: none; }
ul { list-style: none; margin: 4px 0; padding: 0; }
.notes li, #message { margin: 6px 0; padding-left: 8px; border-left: 3px solid #b6bdc6; overflow-wrap: anywhere; }
.notes .warning { border-color: #e08214; }
.notes .error, #message { border-color: #b2182b; }
.notes small { display: block; font-size: inherit; color: #59636e; }
#tree { max-height: 240px; overflow-y: auto; }
#tree ul { margin: 0 0 0 14px; }
#tree small { color: #59636e; }
button.link { padding: 0 6px 0 0; border: 0; background: none; color: #2166ac; text-align: left; }
main { position: relative; flex: 1; min-width: 0; }
#map { position: absolute; inset: 0; overflow: hidden; cursor: crosshair; touch-action: none; outline-offset: -2px; }
#picture { position: absolute; transform-origin: 0 0; user-select: none; pointer-events: none; }
#empty { position: absolute; top: 40%; width: 100%; text-align: center; font-size: 16px; color: #59636e; }
#zoom { position: absolute; top: 22px; left: 88px; display: flex; gap: 4px; }
#cross { position: absolute; left: -6px; top: -6px; width: 12px; height: 12px; border: 2px solid #000; border-radius: 50%; outline: 2px solid #fff; }
#working { position: absolute; top: 22px; right: 122px; display: flex; gap: 8px; align-items: center; padding: 4px 8px; visibility: hidden;
  background: #fff; border: 1px solid #b6bdc6; border-radius: 4px; }
body[aria-busy="true"] #working { visibility: visible; transition: visibility 0s 0.3s; }
#readout { position: absolute; left: 88px; bottom: 60px; border-collapse: separate; padding: 6px 10px; pointer-events: none;
  background: #fffffff0; border: 1px solid #b6bdc6; border-radius: 4px; }
@media (max-width: 760px) {
  body { flex-direction: column-reverse; }
  aside { width: auto; height: 38dvh; border: 0; border-top: 1px solid #d5d9de; }
  main { display: flex; flex-direction: column; min-height: 0; }
  #map { position: relative; flex: 1; }
  #zoom { left: 66px; top: 18px; }
  #working { top: 56px; right: 24px; }
  #reading { flex: none; height: 64px; overflow-y: auto; padding: 0 16px; border-top: 1px solid #d5d9de; }
  #readout { position: static; margin: 0; padding: 2px 0; border: 0; border-spacing: 0; pointer-events: auto; }
  /* Smaller letters make a phone zoom the page. */
  input, select, textarea { font-size: 16px; }
}`;
