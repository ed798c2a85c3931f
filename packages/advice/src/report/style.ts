/** The printed sizes are those that `PAGE` in blocks.ts assumes. */
export const REPORT_STYLE = `
:root { --card: #fff; --ink: #1d232b; --faint: #5b6472; --rule: #dcdcd6; --accent: #1f54c4; --in: #1f54c4; color-scheme: light; font: 14px / 1.3 system-ui, sans-serif }
.proved { --in: #0d7a53 }
* { box-sizing: border-box; margin: 0 }
body { max-width: 70rem; margin: 0 auto; padding: 1.5rem; color: var(--ink); overflow-wrap: anywhere; print-color-adjust: exact }
h1 { margin-bottom: 0.4rem; font-size: 1.55rem; line-height: 1.2 }
h2 { margin: 0.7rem 0 0.2rem; color: var(--accent); font-size: 1.05rem; break-after: avoid }
* + p { margin-top: 0.25rem }
.source, figcaption, th { color: var(--faint); font-size: 0.87rem }
.headline, .more { font-weight: 700 }
.reserves { font-size: 0.93rem }
.doubt { padding-left: 0.5rem; border-left: 3px solid #b45309 }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0 1.6rem }
figure { margin-top: 0.6rem; break-inside: avoid }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 0.1rem 0.8rem 0.1rem 0; border-bottom: 1px solid var(--rule); font-weight: 400; text-align: left; overflow-wrap: break-word }
tr { break-inside: avoid }
.wide { overflow-x: auto }
.bars td { padding-block: 0; border: 0; white-space: nowrap }
.bars td:first-child { max-width: min(26rem, 40vw); overflow: hidden; text-overflow: ellipsis }
.bars :is(td, th):last-child { width: 100% }
.key { margin-right: 0.8rem }
.key::before { content: "■ "; color: var(--tone) }
.bar { height: 1.4rem }
.map { overflow: visible }
.total { display: block; width: 100%; font-size: 9.5px; fill: var(--faint); dominant-baseline: central; overflow: visible }
.total polyline { fill: none; stroke: var(--accent); stroke-width: 2 }
.total path { fill: none; stroke: var(--faint); stroke-width: 0.6 }
.total .guide { stroke-dasharray: 2 2 }
.total :is(circle, .mark) { fill: var(--ink) }
.total .end { text-anchor: end }
.names { padding: 0; columns: var(--columns); column-gap: 1rem; font-size: 0.93rem; list-style: none }
.names li { padding-left: 1em; text-indent: -1em; break-inside: avoid }
.lists { margin-top: 2rem; break-before: page }
@media screen and (width < 50rem) { body { padding: 0.8rem } .pair { display: block } .names { columns: 14rem } }
@page { margin: 12mm }
@media print { :root { font-size: 10.5px } body { max-width: none; padding: 0 } .lists { margin-top: 0 } }
`;
