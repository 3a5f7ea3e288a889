// The charts of a name. Its people's numbers and colours are those of the list above them.
const LANES = 12;
const MOST_NAMED_COAUTHORS = 40;
const MOST_NUMBERED = 30;
const SYMBOLS = { member: "circle", hub: "diamond", outlier: "x" };
const [INK, QUIET] = ["#1c2430", "#5a6472"];
const AXIS = { gridcolor: "#f2eee6", zeroline: false, automargin: true, fixedrange: true, tickfont: { color: QUIET } };
const graph = document.getElementById("network");
const people = new Map(
  listing.items.map((row, rank) => [
    row.id,
    { rank, name: row.querySelector("h3").textContent, colour: row.style.getPropertyValue("--colour") },
  ]),
);

// Plotly reads some HTML in its labels, and users' text must stay text.
function plain(text, length = 80) {
  const shortened = text.length > length ? text.slice(0, length - 1) + "…" : text;
  return shortened.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");
}

const personOf = (item) => people.get(item.person_id);
const label = (item) => `${personOf(item).rank + 1} · ${plain(personOf(item).name, 24)}`;
const papersOf = (item) => `${item.papers} paper${item.papers === 1 ? "" : "s"}`;

function goTo(id) {
  if (graph.dataset.source) return location.assign(new URL(`people/${id}`, location));
  const row = document.getElementById(id);
  row.querySelector("details").open = true;
  listing.reveal(row);
}

async function draw(chart, traces, layout, options = {}) {
  const shared = {
    margin: { l: 8, r: 8, t: 8, b: 8 },
    font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: INK },
    hoverlabel: { bgcolor: "#fff", align: "left", font: { color: INK } },
    hovermode: "closest",
    showlegend: false,
  };
  const config = { responsive: true, displaylogo: false, showTips: false, modeBarButtons: [["toImage"]], ...options };
  chart.replaceChildren();
  await Plotly.newPlot(chart, traces, { ...shared, ...layout }, config);
  chart.on("plotly_click", ({ points }) => goTo(points[0].customdata));
}

function dots(items, size, hover, more = {}) {
  return {
    mode: "markers",
    x: items.map((item) => item.x),
    y: items.map((item) => item.y),
    // Offline, a coauthor has no page, and leads to the person with whom they write.
    customdata: items.map((item) => (graph.dataset.source && item.id) || item.person_id),
    hovertext: items.map(hover),
    hoverinfo: "text",
    cliponaxis: false,
    ...more,
    marker: {
      color: items.map((item) => personOf(item).colour),
      opacity: items.map((item) => (people.has(item.id) ? 1 : 0.7)),
      size: items.map(size),
      symbol: items.map((item) => (people.has(item.id) ? "circle" : SYMBOLS[item.role ?? "member"])),
      line: { color: "#fff", width: 0.6 },
    },
  };
}

function extent(vertices, axis) {
  const places = vertices.map((vertex) => vertex[axis]);
  return Math.max(...places) - Math.min(...places) + 1;
}

function drawNetwork({ vertices, edges, left_out: leftOut }) {
  const isUpright = graph.clientWidth < 500;
  if (isUpright) vertices = vertices.map((vertex) => ({ ...vertex, x: -vertex.y, y: -vertex.x }));
  const room = isUpright ? 0.72 : 1;
  const scale = room * Math.max(0.42, Math.min(1.25, 14 / Math.sqrt(vertices.length)));
  const ends = (axis) => edges.flatMap(([one, other]) => [vertices[one][axis], vertices[other][axis], null]);
  const [own, coauthors] = [true, false].map((wanted) => vertices.filter(({ id }) => people.has(id) === wanted));
  own.sort((one, other) => personOf(other).rank - personOf(one).rank); // The first lie on top.
  const role = ({ role }) => ({ member: "", hub: "<br>A hub", outlier: "<br>An outlier" })[role];
  const ownSize = (vertex) => scale * Math.min(17 + 3.5 * Math.sqrt(vertex.papers), 66);
  const heights = new Map(own.map(({ id, y }) => [id, y]));
  const names = coauthors.length <= MOST_NAMED_COAUTHORS * room ** 3 && {
    mode: "markers+text",
    text: coauthors.map((vertex) => plain(vertex.name, 24)),
    textposition: coauthors.map((vertex) => `${vertex.y > heights.get(vertex.person_id) ? "top" : "bottom"} center`),
    textfont: { size: 11, color: QUIET },
  };
  const traces = [
    { mode: "lines", x: ends("x"), y: ends("y"), line: { color: "#dcd9d2", width: scale }, hoverinfo: "skip" },
    dots(
      coauthors,
      (vertex) => scale * Math.min(7 + 2 * Math.sqrt(vertex.papers), 24),
      (vertex) => `<b>${plain(vertex.name)}</b><br>${papersOf(vertex)}, mostly with ${label(vertex)}${role(vertex)}`,
      { cliponaxis: !names, ...names },
    ),
    dots(own, ownSize, (vertex) => `<b>${label(vertex)}</b><br>${papersOf(vertex)}${role(vertex)}`, {
      mode: "markers+text",
      text: own.map((vertex) => (ownSize(vertex) >= 14 && personOf(vertex).rank < MOST_NUMBERED ? `<b>${personOf(vertex).rank + 1}</b>` : "")),
      textfont: { color: "#fff", size: scale < 0.8 ? 9 : 12 },
      cliponaxis: true,
    }),
  ];
  if (leftOut) document.getElementById("left-out").textContent = `The ${leftOut} with fewest papers are left out.`;
  const inProportion = (graph.clientWidth * extent(vertices, "y")) / extent(vertices, "x");
  graph.style.height = `${Math.max(180, Math.min(inProportion, 150 + 50 * Math.sqrt(vertices.length), 680))}px`;
  // The wheel and a finger still scroll the page.
  graph.addEventListener("wheel", (event) => event.ctrlKey || event.stopPropagation(), { capture: true });
  const side = names ? 50 : 0;
  const layout = {
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "pan",
    margin: { l: side, r: side, t: 10, b: 24 },
    xaxis: { visible: false },
    yaxis: { visible: false, scaleanchor: "x" },
  };
  const modeBarButtons = [["zoomIn2d", "zoomOut2d", "resetScale2d", "toImage"]];
  return draw(graph, traces, layout, { scrollZoom: true, modeBarButtons });
}

function drawComponents({ papers }) {
  const hover = (paper) =>
    `<b>${plain(paper.title ?? "Untitled")}</b><br>${label(paper)}<br>` +
    plain([paper.year, paper.venue].filter(Boolean).join(" · "));
  const axis = { ...AXIS, showticklabels: false };
  const trace = dots(papers, () => (papers.length > 200 ? 7 : 13), hover);
  return draw(document.getElementById("components"), [trace], { xaxis: axis, yaxis: axis });
}

function drawTimeline({ papers }) {
  const chart = document.getElementById("timeline");
  if (!chart) return;
  const dated = papers.filter(({ year }) => year).sort((one, other) => personOf(one).rank - personOf(other).rank);
  const lanes = [...new Set(dated.map(label))].slice(0, LANES);
  const cells = new Map();
  for (const paper of dated.filter((each) => lanes.includes(label(each)))) {
    const key = `${paper.person_id} ${paper.year}`;
    cells.set(key, { ...paper, x: paper.year, y: label(paper), papers: (cells.get(key)?.papers ?? 0) + 1 });
  }
  chart.style.minHeight = `${60 + 24 * lanes.length}px`;
  const years = [...cells.values()].map(({ year }) => year);
  const [first, last] = [Math.min(...years), Math.max(...years)];
  const size = (cell) => Math.min(6 + 4 * Math.sqrt(cell.papers), 22);
  return draw(chart, [dots([...cells.values()], size, (cell) => `${cell.year}: ${papersOf(cell)}`)], {
    xaxis: { ...AXIS, tickformat: "d", range: [first - 0.7, last + 0.7], ...(last - first < 5 && { dtick: 1 }) },
    yaxis: { ...AXIS, type: "category", dtick: 1, range: [lanes.length - 0.4, -0.6] },
  });
}

async function drawAll() {
  const { source } = graph.dataset;
  const charts = source ? await ask(source) : JSON.parse(document.getElementById("charts").textContent);
  if (!charts.papers.every(personOf)) throw new Error("These people have just changed. Reload the page.");
  await Promise.all([drawNetwork(charts), drawComponents(charts), drawTimeline(charts)]);
  document.body.dataset.drawn = true;
}

drawAll().catch((error) => graph.replaceChildren(Object.assign(document.createElement("p"), { className: "empty", textContent: error.message })));
