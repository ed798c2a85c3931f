/** The CSS of the map and the bars. It takes the colours `--card`, `--ink`, `--faint`, `--rule`, `--accent` and `--in`. */
export const PICTURE_STYLE = `
.in { --tone: var(--in); --weight: 4 }
.measure { --tone: light-dark(#b45309, #fbb040); --weight: 3 }
.group { --tone: light-dark(#7a3fc2, #c4a0ff); --weight: 3 }
.depends { --tone: light-dark(#0e7490, #67cfe8); --weight: 2 }
.out { --tone: light-dark(#6f7783, #8b94a1); --weight: 1.2 }
.line { fill: none; stroke: var(--tone); stroke-width: var(--weight) }
.map, .axis, .bar { display: block; width: 100% }
.link:not(.chosen) .line { stroke-dasharray: 5 4 }
.link.shaded { --tone: var(--accent) }
.halo { fill: none; stroke: transparent; stroke-width: 14; stroke-linecap: round }
.link circle { fill: light-dark(#b45309, #fbb040); stroke: var(--card); stroke-width: 1.5 }
.link .seen { fill: var(--card); stroke: var(--ink) }
.link text { fill: var(--card); font-size: 11px; font-weight: 700; text-anchor: middle; dominant-baseline: central }
.place circle { fill: var(--ink); stroke: var(--card); stroke-width: 1.5 }
.place text { fill: var(--ink); stroke: var(--card); stroke-width: 3; paint-order: stroke; font-size: 12px; text-anchor: middle; dominant-baseline: central; pointer-events: none }
.axis { height: 1.4rem; fill: var(--faint); font-size: 0.8rem; text-anchor: middle }
.grid { stroke: var(--rule) }
.band { fill: var(--accent); opacity: 0.14 }
.cut-off { stroke: var(--accent); stroke-width: 1.5 }
.piece :is(circle, text) { fill: var(--tone); stroke: var(--tone); stroke-width: 1.5; font-size: 10px; text-anchor: middle; dominant-baseline: central }
.piece .open { fill: var(--card) }
.known .piece { opacity: 0.3 }
.expected { fill: var(--card); stroke: var(--tone); stroke-width: 2 }
.value { fill: var(--tone); stroke: var(--ink); stroke-width: 2 }
.rough { stroke: var(--ink); stroke-width: 5; stroke-linecap: round; opacity: 0.6 }
`;
