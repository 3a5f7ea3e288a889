const LANES = 16;
const MOST_NAMED_COAUTHORS = 60;
const SYMBOLS = { member: "circle", hub: "diamond", outlier: "x" };
let picked = null;
let mostCards = 24;

const label = (person) => `${person + 1} · ${plain(shortened(data.people[person].name, 28))}`;
const papersOf = (count) => `${count} paper${count === 1 ? "" : "s"}`;

function dots(items, size, hover, more = {}) {
  return {
    mode: "markers",
    x: items.map((item) => item.x),
    y: items.map((item) => item.y),
    customdata: items.map((item) => item.person),
    hovertext: items.map(hover),
    hoverinfo: "text",
    ...more,
    marker: {
      color: items.map((item) => data.people[item.person].colour),
      opacity: items.map((item) => (picked === null || picked === item.person ? 0.92 : 0.12)),
      size: items.map(size),
      symbol: items.map((item) => SYMBOLS[item.role ?? "member"]),
      line: { color: "#fff", width: 0.6 },
    },
  };
}

function drawNetwork() {
  const { nodes, edges } = data.network;
  const scale = Math.max(0.42, Math.min(1.25, 14 / Math.sqrt(nodes.length)));
  const ends = (axis) => edges.flatMap(([one, other]) => [nodes[one][axis], nodes[other][axis], null]);
  const line = { color: "#ccd3de", width: scale };
  const [own, coauthors] = [true, false].map((wanted) => nodes.filter((node) => node.own === wanted));
  const role = (node) => (node.role === "member" ? "" : `<br>${node.role === "hub" ? "A hub" : "An outlier"}`);
  const ownSize = (node) => scale * Math.min(19 + 5 * Math.sqrt(node.papers), 66);
  const names = coauthors.length <= MOST_NAMED_COAUTHORS && {
    mode: "markers+text",
    text: coauthors.map((node) => plain(shortened(node.name, 24))),
    textposition: "bottom center",
    textfont: { size: 11, color: "#5d6879" },
    cliponaxis: false,
  };
  const traces = [
    { mode: "lines", x: ends("x"), y: ends("y"), line, hoverinfo: "skip" },
    dots(
      coauthors,
      (node) => scale * Math.min(8 + 2.5 * Math.sqrt(node.papers), 24),
      (node) => `<b>${plain(node.name)}</b><br>${papersOf(node.papers)}, mostly with ${label(node.person)}${role(node)}`,
      names,
    ),
    dots(own, ownSize, (node) => `<b>${label(node.person)}</b><br>${papersOf(node.papers)}${role(node)}`, {
      mode: "markers+text",
      text: own.map((node) => (ownSize(node) >= 16 ? `<b>${node.person + 1}</b>` : "")),
      textfont: { color: "#fff", size: scale < 0.8 ? 9 : 12 },
    }),
  ];
  const height = Math.min(340 + 18 * Math.sqrt(nodes.length), 820);
  document.getElementById("network").style.height = `${height}px`;
  const layout = { dragmode: "pan", margin: { l: 50, r: 50, t: 10, b: 24 }, xaxis: { visible: false }, yaxis: { visible: false, scaleanchor: "x" } };
  return draw("network", traces, layout, { scrollZoom: true });
}

function drawComponents() {
  const size = data.papers.length > 200 ? 7 : 13;
  const hover = (paper) =>
    `<b>${plain(shortened(paper.title ?? "Untitled", 80))}</b><br>${label(paper.person)}<br>` +
    plain(shortened([paper.year, paper.venue].filter(Boolean).join(" · "), 80));
  const axis = { ...AXIS, showticklabels: false };
  return draw("components", [dots(data.papers, () => size, hover)], { xaxis: axis, yaxis: axis });
}

function drawTimeline() {
  const cells = new Map();
  for (const { person, year } of data.papers) {
    if (year === null || (person >= LANES && person !== picked)) continue;
    const key = `${person} ${year}`;
    cells.set(key, { person, x: year, y: label(person), papers: (cells.get(key)?.papers ?? 0) + 1 });
  }
  if (!cells.size) return drawNothing("timeline", "These papers have no years.");
  const items = [...cells.values()].sort((a, b) => a.person - b.person);
  const size = (cell) => Math.min(6 + 4 * Math.sqrt(cell.papers), 22);
  const lanes = new Set(items.map((cell) => cell.y)).size;
  return draw("timeline", [dots(items, size, (cell) => `${cell.x}: ${papersOf(cell.papers)}`)], {
    xaxis: { ...AXIS, ...yearAxis(items.map((cell) => cell.x)) },
    yaxis: { ...AXIS, type: "category", dtick: 1, range: [lanes - 0.4, -0.6] },
  });
}

function showCards() {
  const words = document.getElementById("filter")?.value.toLowerCase() ?? "";
  let found = 0;
  document.querySelectorAll(".card").forEach((card, person) => {
    const fits = (picked === null || picked === person) && card.textContent.toLowerCase().includes(words);
    card.hidden = !fits || ++found > mostCards;
  });
  const more = { hidden: found <= mostCards, textContent: `Show all ${found} people` };
  Object.assign(document.getElementById("more"), more);
}

function drawAll() {
  return Promise.all([drawNetwork(), drawComponents(), drawTimeline()]);
}

function pick(person) {
  picked = picked === person ? null : person;
  for (const chip of document.querySelectorAll(".chips button")) {
    chip.ariaPressed = Number(chip.dataset.person) === picked;
  }
  showCards();
  drawAll();
}

drawAll().then((charts) => {
  for (const chart of charts) chart?.on("plotly_click", ({ points }) => pick(points[0].customdata));
  document.body.dataset.drawn = true;
});
for (const chip of document.querySelectorAll(".chips button")) {
  chip.addEventListener("click", () => pick(Number(chip.dataset.person)));
}
document.getElementById("filter")?.addEventListener("input", showCards);
document.getElementById("more").addEventListener("click", () => {
  mostCards = Infinity;
  showCards();
});
showCards();
