const data = JSON.parse(document.getElementById("data").textContent);
const AXIS = { gridcolor: "#eceff4", zeroline: false, automargin: true, tickfont: { color: "#5d6879" } };

// Plotly reads some HTML in its labels, and users' text must stay text.
function plain(text) {
  return String(text ?? "").replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");
}

function shortened(text, length) {
  return text.length > length ? text.slice(0, length - 1) + "…" : text;
}

function yearAxis(years) {
  const [first, last] = [Math.min(...years), Math.max(...years)];
  return { tickformat: "d", range: [first - 1, last + 1], ...(last - first < 8 && { dtick: 1 }) };
}

function draw(id, traces, layout, options = {}) {
  const shared = {
    margin: { l: 8, r: 8, t: 8, b: 8 },
    font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: "#1d2633" },
    hoverlabel: { bgcolor: "#fff", align: "left", font: { color: "#1d2633" } },
    hovermode: "closest",
    showlegend: false,
  };
  const buttons = [["zoomIn2d", "zoomOut2d", "resetScale2d", "toImage"]];
  const config = { responsive: true, displaylogo: false, modeBarButtons: buttons, ...options };
  return Plotly.react(id, traces, { ...shared, ...layout, uirevision: id }, config);
}

function drawNothing(id, message) {
  Object.assign(document.getElementById(id), { className: "chart empty", textContent: message });
}
