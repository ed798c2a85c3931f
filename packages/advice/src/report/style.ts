/** Sized so that a network of sixty links fits one sheet, A4 or Letter. */
export const REPORT_STYLE = `
:root { --card: #fff; --ink: #1d232b; --faint: #5b6472; --rule: #dcdcd6; --accent: #1f54c4; --in: #1f54c4; color-scheme: light; font: 14px / 1.4 system-ui, sans-serif }
.proved { --in: #0d7a53 }
* { box-sizing: border-box; margin: 0 }
body { max-width: 58rem; margin: 0 auto; padding: 1.5rem; color: var(--ink); overflow-wrap: anywhere; print-color-adjust: exact }
h1 { margin-bottom: 0.4rem; font-size: 1.55rem; line-height: 1.2 }
h2 { margin: 0.8rem 0 0.2rem; color: var(--accent); font-size: 1.05rem; break-after: avoid }
p + p { margin-top: 0.2rem }
.source, figcaption, th { color: var(--faint); font-size: 0.87rem }
.remarks { margin-top: 0.8rem }
.doubt { margin-top: 0.3rem; padding-left: 0.5rem; border-left: 3px solid #b45309 }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0 1.6rem }
figure { margin-top: 0.6rem; break-inside: avoid }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 0.1rem 0.6rem 0.1rem 0; border-bottom: 1px solid var(--rule); font-weight: 400; text-align: left; overflow-wrap: break-word }
tr { break-inside: avoid }
.wide { overflow-x: auto }
.bars td { padding-block: 0; border: 0 }
.bars :is(td, th):last-child { width: 60% }
.bar { height: 1.25rem }
.names { padding: 0; columns: 14rem; column-gap: 1rem; font-size: 0.9rem; list-style: none }
.names li { break-inside: avoid }
.lists { margin-top: 2rem; break-before: page }
@media screen and (width < 40rem) { body { padding: 0.8rem } .pair { display: block } }
@page { margin: 12mm }
@media print { :root { font-size: 11px } body { max-width: none; padding: 0 } .lists { margin-top: 0 } }
`;
