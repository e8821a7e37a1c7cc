// Draws the charts that Page.java describes in JSON, and lets the reader sort the tables and save the charts.
"use strict";
(() => {
  // The colours are Okabe and Ito's colour-blind-safe palette, then Tol's muted palette and three more.
  // Each series also gets its own marker shape, so that a reader never has to rely on colour alone.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000", "#56b4e9", "#8a8a8a",
    "#332288", "#882255", "#117733", "#999933", "#aa4499", "#44aa99", "#cc6677", "#b8a038", "#6699cc", "#663300", "#ee3377", "#225555"];
  const MARKERS = ["circle", "rect", "triangle", "diamond", "emptyCircle", "emptyRect", "emptyTriangle"];
  const APPROXIMATE = { symbolSize: 13, itemStyle: { opacity: 0.4 } };
  const SOFT = "#556070";
  const FONT = "sans-serif";
  const LINEAR = { place: (v) => v, valueAt: (at) => at };

  function format(value, digits = 4) {
    const size = Math.abs(value);
    const rounded = Number(value.toPrecision(digits));
    return size !== 0 && (size >= 1e4 || size < 1e-4) ? rounded.toExponential().replace("e+", "e") : String(rounded);
  }

  // ECharts has no logarithmic axis that takes both positive and negative values, so every axis is really linear.
  // The scale returned here converts a value to its position on that axis (place), and back again (valueAt).
  function scaleOf(axis, values) {
    const known = values.filter((value) => value != null);
    // If all values are within a factor of 3 of the first, a log axis would have too few powers of ten to label.
    if (known.every((value) => value > 0 && known[0] < 3 * value && value < 3 * known[0])) {
      return LINEAR;
    }
    if (axis.scale === "LOG" || (axis.scale === "SIGNED_LOG" && known.every((value) => value > 0))) {
      return { log: true, place: (v) => (v > 0 ? Math.log10(v) : null), valueAt: (at) => 10 ** at };
    }
    if (axis.scale === "SIGNED_LOG") {
      return {
        log: true,
        place: (v) => Math.sign(v) * (Math.abs(v) < 10 ? Math.abs(v) / 10 : Math.log10(Math.abs(v))),
        valueAt: (at) => (at === 0 ? 0 : Math.sign(at) * 10 ** Math.abs(at)),
      };
    }
    return LINEAR;
  }

  function axisOption(axis, scale, values, horizontal, width) {
    const option = {
      name: axis.name,
      nameLocation: horizontal ? "middle" : "end",
      nameGap: horizontal ? 26 : 8,
      nameTextStyle: { color: SOFT, align: horizontal ? "center" : "left" },
      axisLine: { onZero: false, lineStyle: { color: "#aab2bd" } },
      splitLine: { lineStyle: { color: "#edf0f3" } },
      axisLabel: { color: SOFT, fontFamily: FONT, hideOverlap: true },
    };
    if (axis.categories) {
      const room = Math.min(360, width * 0.42) / 6.5;
      const shorten = (name) => (name.length > room ? "…" + name.slice(1 - room) : name);
      Object.assign(option.axisLabel, { formatter: shorten, interval: horizontal ? "auto" : 0 });
      return { ...option, type: "category", data: axis.categories, inverse: !horizontal };
    }
    option.axisLabel.formatter = (at) => format(scale.valueAt(at), scale.log ? 3 : 6);
    const placed = values.filter((v) => v != null).map(scale.place).filter((at) => at != null);
    const [low, high] = [placed.reduce((a, b) => Math.min(a, b), Infinity), placed.reduce((a, b) => Math.max(a, b), -Infinity)];
    if (scale.log && high > low) {
      const interval = Math.ceil((Math.ceil(high) - Math.floor(low)) / 7);
      const min = Math.floor(low / interval + 1e-9) * interval;
      return { ...option, type: "value", interval, min, max: Math.ceil(high / interval - 1e-9) * interval };
    }
    return { ...option, type: "value", scale: true, splitNumber: horizontal && width < 500 ? 3 : 5 };
  }

  // Returns an ECharts series that draws each of a point's confidence intervals as a line through the point.
  function whiskers(series, colour, at) {
    const spans = series.points.flatMap(([x, y, low, high, left, right]) => [
      ...(low != null && high > low ? [[...at(x, low), ...at(x, high)]] : []),
      ...(left != null && right > left ? [[...at(left, y), ...at(right, y)]] : []),
    ]);
    return {
      type: "custom",
      name: series.name,
      silent: true,
      clip: true,
      itemStyle: { color: colour },
      data: spans,
      encode: { x: [0, 2], y: [1, 3] },
      renderItem: (_, api) => {
        const [[x1, y1], [x2, y2]] = [0, 2].map((i) => api.coord([api.value(i), api.value(i + 1)]));
        return { type: "line", shape: { x1, y1, x2, y2 }, style: { stroke: colour, lineWidth: 2, opacity: 0.7 } };
      },
    };
  }

  function seriesOption(series, index, all, at) {
    const colour = series.style === "DASHED" ? SOFT : COLOURS[series.colour % COLOURS.length];
    const stepped = series.style === "STEPS" || series.style === "SHARES";
    const drawn = {
      type: series.style === "POINTS" ? "scatter" : "line",
      name: series.name,
      data: series.points.filter((p) => p[1] != null).map((p) => {
        const approximate = series.approximate?.includes(p[0]);
        return { value: at(p[0], p[1]), point: p, approximate, ...(approximate && APPROXIMATE) };
      }),
      symbol: MARKERS[series.colour % MARKERS.length],
      symbolSize: series.style === "POINTS" ? 10 : stepped || series.style === "DASHED" ? 1 : 7,
      step: stepped && "start",
      itemStyle: { color: colour, opacity: 1 },
      lineStyle: { width: 2, type: series.style === "DASHED" ? "dashed" : "solid" },
      emphasis: { focus: "series" },
    };
    if (series.style === "SHARES") {
      // ECharts can stack series only along a category axis. So each share is drawn as an area up to the sum of
      // the shares so far, behind the areas of the earlier shares.
      const below = all.slice(0, index + 1);
      drawn.data = series.points.map((p, i) => ({ value: at(p[0], below.reduce((sum, s) => sum + s.points[i][1], 0)), point: p }));
      Object.assign(drawn, { z: 2 - index / all.length, areaStyle: { opacity: 1 }, lineStyle: { width: 0 }, emphasis: { disabled: true } });
    }
    return [drawn, whiskers(series, colour, at)];
  }

  function marksOption(spec, x, y) {
    const data = spec.marks.map((mark, i) => {
      const vertical = "x" in mark !== Boolean(spec.sideways);
      return {
        [vertical ? "xAxis" : "yAxis"]: "x" in mark ? x.place(mark.x) : y.place(mark.y),
        label: {
          formatter: () => mark.label,
          position: spec.sideways ? "start" : "end",
          // The labels of vertical lines alternate between two heights, so that neighbours do not overlap.
          distance: vertical ? (i % 2 ? 15 : 3) : 8,
          color: "#1c2330",
        },
      };
    });
    const lineStyle = { color: "#1c2330", type: "dashed" };
    return { type: "line", data: [], markLine: { silent: true, symbol: "none", precision: 12, lineStyle, data } };
  }

  function tooltip(spec) {
    return {
      confine: true,
      formatter: ({ seriesName, data: { point: [x, y, low, high, left, right], approximate } }) => {
        const span = (from, to) => (from == null || from === to ? "" : ` (${format(from)} to ${format(to)})`);
        const where = spec.x.categories ? spec.x.categories[x] : `${spec.x.name} ${format(x)}${span(left, right)}`;
        const interval = span(low, high);
        return element("div", `${seriesName}, ${where}: ${format(y)}${interval}${approximate ? ", approximate" : ""}`);
      },
    };
  }

  function chartOption(spec, width) {
    const points = spec.series.flatMap((series) => series.points);
    const xs = [...points.flatMap((p) => [p[0], ...p.slice(4)]), ...spec.marks.map((mark) => mark.x)];
    const ys = [...points.flatMap((p) => p.slice(1, 4)), ...spec.marks.map((mark) => mark.y)];
    const [x, y] = [scaleOf(spec.x, xs), scaleOf(spec.y, ys)];
    const at = (a, b) => (spec.sideways ? [y.place(b), x.place(a)] : [x.place(a), y.place(b)]);
    const axes = [axisOption(spec.x, x, xs, !spec.sideways, width), axisOption(spec.y, y, ys, spec.sideways, width)];
    if (spec.series.some((series) => series.style === "SHARES")) {
      Object.assign(axes[1], { min: 0, max: 1 });
    }
    const names = spec.sideways || spec.series.length < 2 ? [] : spec.series.map((series) => series.name);
    const legendRows = Math.ceil(names.reduce((sum, name) => sum + 40 + 7 * name.length, 0) / (width - 30));
    // ECharts ignores reference lines when it picks the range of an axis. An invisible point at the height of each
    // line keeps the line in view.
    const invisiblePoints = spec.marks.filter((mark) => "y" in mark && points.length).map((mark) => at(points[0][0], mark.y));
    return {
      animation: false,
      backgroundColor: "#fff",
      textStyle: { fontFamily: FONT },
      title: { text: spec.title, textStyle: { fontSize: 14, width: width - 10, overflow: "break" } },
      legend: { data: names, bottom: 0, itemWidth: 20, itemHeight: 10, type: legendRows > 4 ? "scroll" : "plain" },
      grid: { top: 56, right: 40, left: spec.sideways ? 30 : 12, bottom: 28 + 21 * (legendRows > 4 ? 1 : legendRows), containLabel: true },
      tooltip: tooltip(spec),
      xAxis: axes[spec.sideways ? 1 : 0],
      yAxis: axes[spec.sideways ? 0 : 1],
      series: [
        ...spec.series.flatMap((series, index) => seriesOption(series, index, spec.series, at)),
        marksOption(spec, x, y),
        { type: "scatter", silent: true, symbolSize: 0, data: invisiblePoints },
      ],
    };
  }

  function element(name, text = "") {
    return Object.assign(document.createElement(name), { textContent: text });
  }

  function saveButton(title, extension, type, content) {
    const button = element("button", `Save as ${extension.toUpperCase()}`);
    button.onclick = () => {
      const link = element("a");
      link.href = URL.createObjectURL(new Blob([content()], { type }));
      link.download = `${title.toLowerCase().replace(/[^a-z0-9.]+/g, "-")}.${extension}`;
      link.click();
    };
    return button;
  }

  function saveButtons(title, host, csv) {
    const caption = element("figcaption");
    caption.append(
      saveButton(title, "svg", "image/svg+xml", () => new XMLSerializer().serializeToString(host.querySelector("svg"))),
      saveButton(title, "csv", "text/csv", csv),
    );
    return caption;
  }

  function csvText(rows) {
    // A spreadsheet would run text that starts like a formula, so such text gets an apostrophe before it.
    const field = (value) =>
      typeof value === "string" ? `"${value.replace(/^(?=\s*[-=+@])/, "'").replaceAll('"', '""')}"` : (value ?? "");
    return rows.map((row) => row.map(field).join(",") + "\n").join("");
  }

  // Returns the chart's data as CSV, with a row for each point and then a row for each reference line.
  function csvOf(spec) {
    const hasXIntervals = spec.series.some((series) => series.points.some((point) => point.length > 4));
    const across = (left, right) => (hasXIntervals ? [left, right] : []);
    return csvText([
      ["series", spec.x.name || "name", "value", "low", "high", ...across("x_low", "x_high"), "approximate"],
      ...spec.series.flatMap((series) => series.points.map(([x, y, low, high, left, right]) => [
        series.name, spec.x.categories?.[x] ?? x, y, low, high, ...across(left, right),
        Boolean(series.approximate?.includes(x)),
      ])),
      ...spec.marks.map((mark) => [mark.label, mark.x, mark.y, null, null, ...across(null, null), null]),
    ]);
  }

  // Adds an empty figure, and returns a function that draws the chart in it. A figure's width depends on its
  // neighbours, so the caller adds all the figures before it draws any.
  function addFigure(parent, spec) {
    const [figure, host] = [element("figure"), element("div")];
    host.style.height = `${spec.sideways ? 110 + 26 * spec.x.categories.length : 340}px`;
    host.setAttribute("role", "img");
    host.setAttribute("aria-label", spec.title);
    figure.append(host, saveButtons(spec.title, host, () => csvOf(spec)));
    parent.append(figure);
    return () => {
      const chart = echarts.getInstanceByDom(host) ?? echarts.init(host, null, { renderer: "svg" });
      chart.resize();
      chart.setOption(chartOption(spec, host.clientWidth), true);
    };
  }

  // As addFigure, for a flame graph.
  function addFlameGraph(parent, spec) {
    const { figure, host, draw, rows } = flameGraph(spec, { element, format });
    figure.append(saveButtons(spec.title, host, () => csvText(rows())));
    parent.append(figure);
    return draw;
  }

  function setUpGallery(host, { prompt, options }) {
    const charts = Object.assign(element("div"), { className: "charts" });
    let drawers = [];
    const draw = () => drawers.forEach((drawer) => drawer());
    const show = (index) => {
      charts.querySelectorAll("[role=img]").forEach((old) => echarts.dispose(old));
      charts.replaceChildren();
      drawers = options[index].charts.map((spec) => (spec.root ? addFlameGraph : addFigure)(charts, spec));
      draw();
    };
    if (prompt) {
      const [label, select] = [element("label", prompt), element("select")];
      select.append(...options.map((option) => element("option", option.name)));
      select.onchange = () => show(select.selectedIndex);
      label.append(select);
      host.append(label);
    }
    host.append(charts);
    show(0);
    addEventListener("resize", draw);
  }

  function sortBy(header) {
    const direction = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    header.parentElement.querySelectorAll("th").forEach((other) => other.removeAttribute("aria-sort"));
    header.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    const body = header.closest("table").tBodies[0];
    const compare = (one, other) => {
      const [a, b] = [one, other].map((row) => row.cells[header.cellIndex]);
      if (!a.dataset.value !== !b.dataset.value) {
        return a.dataset.value ? -1 : 1;
      }
      return direction * (a.dataset.value ? a.dataset.value - b.dataset.value : a.textContent.localeCompare(b.textContent, "en", { numeric: true }));
    };
    body.append(...[...body.rows].sort(compare));
  }

  document.querySelectorAll("th").forEach((header) => (header.onclick = () => sortBy(header)));
  const galleries = JSON.parse(document.getElementById("galleries").textContent);
  document.querySelectorAll(".gallery").forEach((host, i) => setUpGallery(host, galleries[i]));
})();
