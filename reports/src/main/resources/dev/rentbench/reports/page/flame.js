// Draws the flame graphs that FlameGraph.java describes in JSON. Callers are above their callees.
"use strict";
// Returns the figure, the element that holds the drawing, a function that draws it, and one that lists its data.
function flameGraph(spec, { element, format }) {
  // Each colour is a fill, and a colour for text that can be read on that fill.
  const COLOURS = {
    ORANGE: ["#b84a00", "#fff"],
    PALE_ORANGE: ["#fbd3b4", "#1c2330"],
    GREY: ["#e1e5ea", "#1c2330"],
    PALE_BLUE: ["#c3e0f3", "#1c2330"],
    BLUE: ["#0072b2", "#fff"],
  };
  const ROW_HEIGHT = 22;
  const CHARACTER_WIDTH = 6.4;
  // A box of fewer pixels is too narrow to click, so it appears only when the reader zooms in.
  const NARROWEST = 3;
  const [figure, host, reset] = [element("figure"), element("div"), element("button", "Zoom out")];
  let measure = spec.widths_from;
  // The frames from the root down to the one that the reader has zoomed in on.
  let zoomed = [spec.root];
  let boxes = [];

  // Returns a box for each visible frame, with its left edge and its width as shares of the graph's width.
  function layOut() {
    const placed = zoomed.slice(0, -1).map((_, depth) => ({ path: zoomed.slice(0, depth + 1), left: 0, width: 1 }));
    const whole = zoomed.at(-1).values[measure];
    const place = (path, left) => {
      const width = path.at(-1).values[measure] / whole;
      if (width * host.clientWidth >= NARROWEST) {
        placed.push({ path, left, width });
        path.at(-1).callees.reduce((edge, callee) => edge + place([...path, callee], edge), left);
      }
      return width;
    };
    place(zoomed, 0);
    return placed;
  }

  // Shortens a name to fit its box. A method's name says more than its class's, so the class is dropped first.
  function label(name, pixels) {
    const room = Math.floor((pixels - 8) / CHARACTER_WIDTH);
    const method = name.slice(name.lastIndexOf(".") + 1);
    const cut = room < 4 ? "" : `${method.slice(0, room - 1)}…`;
    return [name, method].find((text) => text.length <= room) ?? cut;
  }

  function renderBox({ dataIndex }, api) {
    const { path, left, width } = boxes[dataIndex];
    const [fill, ink] = COLOURS[path.at(-1).colour];
    const pixels = width * api.getWidth();
    const [x, y] = [left * api.getWidth(), (path.length - 1) * ROW_HEIGHT];
    const text = label(path.at(-1).name, pixels);
    return {
      type: "rect",
      shape: { x, y, width: Math.max(1, pixels - 1), height: ROW_HEIGHT - 1 },
      style: { fill },
      emphasis: { style: { fill, stroke: "#1c2330", lineWidth: 1 } },
      textContent: { style: { text, fill: ink, fontSize: 12, fontFamily: "sans-serif" } },
      textConfig: { position: "insideLeft", distance: 4 },
    };
  }

  function describe(frame) {
    const tip = element("div");
    const percent = (i) => format((100 * frame.values[i]) / spec.root.values[i], 3);
    const values = spec.measures.map((name, i) =>
      `${name}: ${format(frame.values[i], 3)} ${spec.unit}, ${percent(i)}% of all`);
    const meaning = spec.legend.find((key) => key.colour === frame.colour).meaning;
    tip.append(element("strong", frame.name), ...[...values, meaning].map((line) => element("div", line)));
    return tip;
  }

  function zoomTo(path) {
    // A frame that one revision lacks has no width there, so the zoom falls back to its nearest caller that has one.
    zoomed = path.filter((frame, depth) => depth === 0 || frame.values[measure] > 0);
    draw();
  }

  function draw() {
    boxes = layOut();
    reset.disabled = zoomed.length === 1;
    host.style.height = `${ROW_HEIGHT * boxes.reduce((rows, box) => Math.max(rows, box.path.length), 4)}px`;
    let chart = echarts.getInstanceByDom(host);
    if (!chart) {
      chart = echarts.init(host, null, { renderer: "svg" });
      chart.on("click", ({ dataIndex }) => zoomTo(boxes[dataIndex].path));
    }
    chart.clear();
    chart.resize();
    chart.setOption({
      animation: false,
      backgroundColor: "#fff",
      tooltip: {
        confine: true,
        extraCssText: "max-width: 20rem; white-space: normal",
        formatter: ({ dataIndex }) => describe(boxes[dataIndex].path.at(-1)),
      },
      series: [
        { type: "custom", coordinateSystem: "none", progressive: 0, renderItem: renderBox, data: [...boxes.keys()] },
      ],
    });
  }

  function rows() {
    const below = (frame, stack) =>
      [[stack, ...frame.values], ...frame.callees.flatMap((callee) => below(callee, `${stack};${callee.name}`))];
    return [["stack", ...spec.measures.map((name) => `${name} (${spec.unit})`)], ...below(spec.root, spec.root.name)];
  }

  const controls = Object.assign(element("div"), { className: "controls" });
  controls.append(element("strong", spec.title));
  if (spec.measures.length > 1) {
    const [prompt, select] = [element("label", "Widths from"), element("select")];
    select.append(...spec.measures.map((name) => element("option", name)));
    select.selectedIndex = measure;
    select.onchange = () => {
      measure = select.selectedIndex;
      zoomTo(zoomed);
    };
    prompt.append(select);
    controls.append(prompt);
  }
  reset.onclick = () => zoomTo([spec.root]);
  controls.append(reset);
  const legend = Object.assign(element("div"), { className: "legend" });
  for (const { colour, meaning } of spec.legend) {
    const [key, swatch] = [element("span", meaning), element("i")];
    swatch.style.background = COLOURS[colour][0];
    key.prepend(swatch);
    legend.append(key);
  }
  host.setAttribute("role", "img");
  host.setAttribute("aria-label", spec.title);
  figure.className = "flame";
  figure.append(controls, legend, host);
  return { figure, host, draw, rows };
}
