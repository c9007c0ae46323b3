// The charts against one axis. The other axes are held at chosen values, never averaged over.
"use strict";

/* global Chart, study, styleOf, varyingAxes, distinct, element, choice, significant */
/* exported axisSection */

const MOST_WITH_BARS = 40;

const intervalBars = {
  id: "intervalBars",
  beforeDatasetDraw(chart, { index, meta }) {
    const { data, borderColor } = chart.data.datasets[index];
    const { ctx, scales, chartArea } = chart;
    const pixel = (value) => Math.min(chartArea.bottom, Math.max(chartArea.top, scales.y.getPixelForValue(value) || chartArea.bottom));
    ctx.save();
    ctx.strokeStyle = borderColor;
    ctx.globalAlpha = data.length > MOST_WITH_BARS ? 0.15 : 0.55;
    data.forEach((point, i) => {
      if (point.y !== null && point.low !== null) {
        const x = meta.data[i].x;
        ctx.beginPath();
        ctx.moveTo(x, pixel(point.low));
        ctx.lineTo(x, pixel(point.high));
        for (const end of [point.low, point.high]) {
          ctx.moveTo(x - 3, pixel(end));
          ctx.lineTo(x + 3, pixel(end));
        }
        ctx.stroke();
      }
    });
    ctx.restore();
  },
};

function measures() {
  const ofOutcome = (point) => (cell, algorithm) => {
    const outcome = cell.outcomes.find((each) => each.algorithm === algorithm);
    return outcome && point(outcome);
  };
  const power = (o) => ({ y: o.power, low: o.margin === null ? null : o.power - o.margin, high: o.power + o.margin });
  const ratios = study.references.map((reference) => ({
    title: `Superiority Ratio of ${reference} over each (%)`,
    point: (cell, algorithm) => {
      const row = cell.ratios.find((each) => each.reference === reference && each.baseline === algorithm);
      return row && { y: row.sr_percent, low: row.ci_low, high: row.ci_high };
    },
  }));
  return [
    { title: "Mean power of the solutions found", mayBeLog: true, point: ofOutcome(power) },
    ...ratios,
    {
      title: "Runs that found a solution (%)",
      range: { min: 0, max: 100 },
      point: ofOutcome((o) => ({ y: (100 * o.found) / o.runs, low: 100 * o.ci_low, high: 100 * o.ci_high })),
    },
    { title: "Mean gap to the bound (% of power)", range: { min: 0 }, point: ofOutcome((o) => ({ y: o.gap, low: null })) },
    { title: "Mean seconds to a solution", mayBeLog: true, point: ofOutcome((o) => ({ y: o.seconds, low: null })) },
  ];
}

function series(measure, axis, cells) {
  const numeric = typeof cells[0][axis.key] === "number";
  return study.algorithms
    .map((algorithm, place) => {
      const { colour, marker } = styleOf(algorithm);
      // On a named axis the points stand side by side, and no line suggests values in between.
      const shift = (0.6 * (place + 0.5)) / study.algorithms.length - 0.3;
      const data = cells.map((cell, i) => ({
        x: numeric ? cell[axis.key] : i + shift,
        name: cell[axis.key],
        ...(measure.point(cell, algorithm) ?? { y: null, low: null }),
      }));
      return {
        label: algorithm,
        data,
        showLine: numeric,
        borderColor: colour,
        backgroundColor: colour,
        borderWidth: 1.5,
        pointStyle: marker,
        pointRadius: cells.length > MOST_WITH_BARS ? 1 : 4,
        clip: false,
      };
    })
    .filter((dataset) => dataset.data.some((point) => point.y !== null));
}

function spansDecades(values) {
  return Math.min(...values) > 0 && Math.max(...values) / Math.min(...values) > 30;
}

function xScale(axis, cells) {
  const values = cells.map((cell) => cell[axis.key]);
  const numeric = typeof values[0] === "number";
  // Group sizes keep a plain scale, on which saturation shows.
  const plain = axis.key === "group_size";
  const log = numeric && !plain && spansDecades(values) && values[Math.floor(values.length / 2)] < 0.3 * values.at(-1);
  const scale = { type: log ? "logarithmic" : "linear", title: { display: true, text: axis.label + (log ? ", log scale" : "") } };
  if (!numeric || (!plain && values.length <= 12)) {
    scale.afterBuildTicks = (built) => (built.ticks = values.map((value, i) => ({ value: numeric ? value : i })));
    scale.ticks = { callback: (value) => (numeric ? significant(value, 6) : values[value]) };
  }
  return numeric ? { ...scale, bounds: plain ? "ticks" : "data", offset: true } : { ...scale, min: -0.5, max: values.length - 0.5 };
}

function yScale(measure, datasets) {
  const points = datasets.flatMap((dataset) => dataset.data).filter((point) => point.y !== null);
  const log = measure.mayBeLog && spansDecades(points.map((point) => point.y));
  const barred = points.filter((point) => point.low !== null);
  const lows = barred.map((point) => (measure.mayBeLog ? Math.max(log ? point.y / 3 : 0, point.low) : point.low));
  const round = (value) => /^[125]\.0*e/.test(value.toExponential(2));
  return {
    type: log ? "logarithmic" : "linear",
    title: { display: log, text: "log scale" },
    ...(barred.length > 0 && { suggestedMin: Math.min(...lows, measure.mayBeLog ? Infinity : 0), suggestedMax: Math.max(...barred.map((point) => point.high)) }),
    ...(log && {
      afterBuildTicks: (built) => (built.ticks = built.ticks.filter((tick) => round(tick.value))),
      ticks: { callback: (value) => significant(value, 3) },
    }),
    ...measure.range,
  };
}

function drawChart(holder, measure, axis, cells) {
  const datasets = series(measure, axis, cells);
  if (datasets.length === 0) {
    holder.append(element("p", "muted", `${measure.title}: no values at these settings.`));
    return null;
  }
  const canvas = element("canvas", "");
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", `${measure.title} against ${axis.label}`);
  holder.append(element("div", "chart", canvas));
  const describe = ({ raw, dataset }) =>
    `${dataset.label} at ${raw.name}: ${significant(raw.y, 4)}` +
    (raw.low === null ? "" : ` (${significant(raw.low, 4)} to ${significant(raw.high, 4)})`);
  return new Chart(canvas, {
    type: "scatter",
    data: { datasets },
    plugins: [intervalBars],
    options: {
      animation: false,
      maintainAspectRatio: false,
      locale: "en",
      scales: { x: xScale(axis, cells), y: yScale(measure, datasets) },
      plugins: {
        title: { display: true, text: measure.title, font: { size: 14 }, color: "#1c1c1c" },
        legend: { position: "bottom", labels: { usePointStyle: true, boxHeight: 7 } },
        tooltip: { callbacks: { label: describe } },
      },
    },
  });
}

/** The sets of cells that differ only along one axis, those with most solutions first. */
function slicesAlong(axis) {
  const others = varyingAxes(study.cells).filter((other) => other !== axis);
  const slices = new Map();
  const add = (held, cell) => {
    const name = held.join(", ");
    slices.set(name, slices.get(name) ?? { name, cells: [] });
    slices.get(name).cells.push(cell);
  };
  for (const cell of study.cells) {
    const held = (group) => others.map((other) => `${other.label} ${other.key === "group_size" ? group : cell[other.key]}`);
    add(held(cell.group_size), cell);
    // A group given as a share changes with the network, and is held by that share.
    if (axis.key === "nodes") {
      add(held(`${Math.round((100 * cell.group_size) / cell.nodes)}%`), cell);
    }
  }
  const size = (slice) => distinct(slice.cells.map((cell) => cell[axis.key])).length;
  const weight = (slice) => slice.cells.reduce((sum, cell) => sum + cell.group_size * cell.outcomes.some((o) => o.found > 0), 0);
  return [...slices.values()]
    .filter((slice) => size(slice) > 1 && size(slice) === slice.cells.length)
    .sort((a, b) => size(b) - size(a) || weight(b) - weight(a));
}

function axisSection(parent, axis) {
  const slices = slicesAlong(axis);
  if (slices.length === 0) {
    return;
  }
  const holder = element("div", "charts");
  let charts = [];
  const show = (place) => {
    charts.forEach((chart) => chart?.destroy());
    holder.replaceChildren();
    const cells = slices[place].cells.slice().sort((a, b) => a[axis.key] - b[axis.key] || 0);
    charts = measures().map((measure) => drawChart(holder, measure, axis, cells));
  };
  const menu = choice("Held at", slices.map((slice) => slice.name), 0, show);
  menu.lastChild.style.maxWidth = "80vw";
  parent.append(element("h3", "", axis.label), slices[0].name ? element("div", "controls", menu) : "", holder);
  show(0);
}
