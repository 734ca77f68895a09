/** Each verdict has a word and a sign beside its colour, so that it survives a print in black and white. */
export const STYLE = `
:root { --line: #d5d9e0; --quiet: #565e6c; font: 15px/1.45 system-ui, sans-serif; color: #1b1f27; background: #fff }
body { max-width: 58rem; margin: 2rem auto; padding: 0 1.25rem }
h1 { margin: 0; font-size: 1.6rem }
h2 { margin: 2rem 0 .6rem; font-size: 1.2rem; break-after: avoid }
h3 { margin: 0; font-size: 1rem; break-after: avoid }
p { margin: .35rem 0 }
a { color: #1a55ad; text-decoration: none }
a:hover { text-decoration: underline }
code, pre { font: .85em/1.4 ui-monospace, monospace }
pre { margin: .15rem 0 .5rem; padding: .5rem; background: #f4f5f7; white-space: pre-wrap; word-break: break-all }
p, pre, dd, h3 { overflow-wrap: anywhere }
.quiet, dt, th { color: var(--quiet) }
.small { font-size: .85rem }
.pass { --tone: #176b35; --sign: "✓" }
.warning { --tone: #855400; --sign: "!" }
.fail { --tone: #b3261e; --sign: "✗" }
.not-run { --tone: var(--quiet); --sign: "–" }
.verdict { color: var(--tone); font-weight: 600; white-space: nowrap }
.verdict::before { content: var(--sign); display: inline-block; width: 1.1em }
.box { margin: .75rem 0; padding: .6rem .9rem; border: 1px solid var(--line); border-left: 4px solid var(--tone); break-inside: avoid }
.conclusion { font-size: 1.15rem; font-weight: 600 }
.counts, .box h3 { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 1.25rem }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .1rem 1rem; margin: .6rem 0 }
dd { margin: 0 }
table { width: 100%; border-collapse: collapse }
th, td { padding: .35rem .75rem .35rem 0; border-top: 1px solid var(--line); text-align: left; vertical-align: baseline }
th { border: 0; font-size: .85rem; font-weight: 600 }
tr, .request { break-inside: avoid }
td p { margin: 0 }
.key { white-space: nowrap }
.duty { margin: 1.25rem 0; break-inside: avoid }
.duty td:first-child { width: 8.5rem }
:target { outline: 2px solid #1a55ad; outline-offset: 4px }
@media (max-width: 40rem) { .key { white-space: normal } }
@page { margin: 18mm 16mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt system-ui, sans-serif } }
@media print {
  :root { font-size: 9.5pt }
  body { max-width: none; margin: 0; padding: 0 }
  a { color: inherit }
  pre { border: 1px solid var(--line); background: none }
  :target { outline: 0 }
}
`;
