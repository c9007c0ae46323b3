// The study's data, with names for its fields and an index by cell.
"use strict";

/* exported study, AXES, styleOf, varyingAxes, distinct, median */

const AXES = [
  { key: "bandwidth", label: "Bandwidth (Mbps)" },
  { key: "group", label: "Group size" },
  { key: "nodes", label: "Nodes" },
  { key: "radii", label: "Radii" },
  { key: "side", label: "Side" },
  { key: "alpha", label: "Alpha" },
  { key: "radio", label: "Radio" },
];

// Okabe and Ito's palette, with two of Tol's. Each algorithm also has a marker of its own.
const STYLES = new Map([
  ["lgr", { colour: "#0072b2", marker: "circle" }],
  ["rmlu", { colour: "#e69f00", marker: "triangle" }],
  ["rmlimst", { colour: "#009e73", marker: "rect" }],
  ["rmip", { colour: "#d55e00", marker: "rectRot" }],
  ["rmip3s", { colour: "#cc79a7", marker: "crossRot" }],
  ["rompb", { colour: "#56b4e9", marker: "cross" }],
  ["lgr-plus", { colour: "#000000", marker: "star" }],
  ["lgr-mu0", { colour: "#999999", marker: "rectRounded" }],
  ["lgr-literal", { colour: "#882255", marker: "dash" }],
]);
const OTHER_COLOURS = ["#332288", "#999933", "#117733", "#aa4499"];

function styleOf(algorithm) {
  if (!STYLES.has(algorithm)) {
    STYLES.set(algorithm, { colour: OTHER_COLOURS[STYLES.size % OTHER_COLOURS.length], marker: "circle" });
  }
  return STYLES.get(algorithm);
}

function distinct(values) {
  return [...new Set(values)];
}

function median(values) {
  const sorted = values.filter((value) => value !== null).sort((a, b) => a - b);
  const last = sorted.length - 1;
  return last < 0 ? null : (sorted[Math.floor(last / 2)] + sorted[Math.ceil(last / 2)]) / 2;
}

function varyingAxes(cells) {
  return AXES.filter((axis) => cells.some((cell) => cell[axis.key] !== cells[0][axis.key]));
}

const study = (() => {
  const data = JSON.parse(document.getElementById("data").textContent);
  const named = (fields) => (row) => Object.fromEntries(fields.split(" ").map((field, i) => [field, row[i]]));
  const cells = data.cells
    .map(named("side nodes density group bandwidth radio radii alpha"))
    .map((cell) => ({ ...cell, outcomes: [], ratios: [] }));
  const outcomes = data.outcomes.map(named("cell algorithm runs solvable found failed low high power margin gap seconds"));
  const ratios = data.ratios.map(named("cell reference baseline pairs ratio low high p wins ties losses"));
  outcomes.forEach((outcome) => cells[outcome.cell].outcomes.push(outcome));
  ratios.forEach((ratio) => cells[ratio.cell].ratios.push(ratio));
  return {
    ...data,
    cells,
    outcomes,
    ratios,
    failures: data.failures.map(named("cell seed algorithm status error")),
    algorithms: distinct(outcomes.map((outcome) => outcome.algorithm)),
    references: distinct(ratios.map((ratio) => ratio.reference)),
  };
})();
