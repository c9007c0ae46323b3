// Builds the page's elements. Text only ever goes in as text nodes, never as markup.
"use strict";

/* global styleOf */
/* exported element, algorithmName, fixed, significant, count, choice, pagedTable, section, withNote */

const PAGE_ROWS = 15;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function section(title, explanation) {
  document.querySelector("main").append(element("h2", "", title), element("p", "muted", explanation));
}

function withNote(value, note, title) {
  const made = element("span", "", value, element("small", "", note));
  made.title = title;
  return made;
}

function algorithmName(algorithm) {
  const swatch = element("span", "swatch");
  swatch.style.background = styleOf(algorithm).colour;
  const name = element("span", "", swatch, algorithm);
  name.className = "name";
  return name;
}

function fixed(value, digits) {
  return value === null ? "–" : value.toFixed(digits).replace(/^-(?=[0.]*$)/, "");
}

function significant(value, digits) {
  return value === null ? "–" : value.toLocaleString("en", { maximumSignificantDigits: digits });
}

function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** A labelled menu. onChange gets the place of the chosen option. */
function choice(label, options, chosen, onChange) {
  const menu = element("select", "", ...options.map((option) => element("option", "", String(option))));
  menu.selectedIndex = chosen;
  menu.addEventListener("change", () => onChange(menu.selectedIndex));
  return element("label", "", `${label} `, menu);
}

/** Each column has a heading, a function from a row to its content, and perhaps a class. */
function pagedTable(columns, rows) {
  const body = element("tbody", "");
  const head = element("tr", "", ...columns.map((column) => element("th", column.style ?? "", column.heading)));
  const show = (page) =>
    body.replaceChildren(
      ...rows
        .slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS)
        .map((row) => element("tr", "", ...columns.map((column) => element("td", column.style ?? "", column.content(row))))),
    );
  show(0);
  const table = element("div", "scroll", element("table", "", element("thead", "", head), body));
  if (rows.length <= PAGE_ROWS) {
    return table;
  }
  const pages = Array.from(
    { length: Math.ceil(rows.length / PAGE_ROWS) },
    (_, page) => `${page * PAGE_ROWS + 1} to ${Math.min(rows.length, (page + 1) * PAGE_ROWS)}`,
  );
  return element("div", "", element("div", "controls", choice("Rows", pages, 0, show), `of ${rows.length}`), table);
}
