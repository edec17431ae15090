// Draw each explorer from the frames stored in the page, and unfold the target of a link.
window.addEventListener("DOMContentLoaded", () => {
  for (const explorer of document.querySelectorAll(".explorer")) {
    const spec = JSON.parse(explorer.querySelector("script").textContent);
    const chart = explorer.appendChild(document.createElement("div"));
    // Vega's own "container" width follows only the window, not the sidebar or a scroll bar.
    const width = () => Math.max(explorer.clientWidth, 240);
    window
      .vegaEmbed(chart, { ...spec, width: width() }, { actions: false, renderer: "svg" })
      .then(({ view }) => new ResizeObserver(() => view.width(width()).runAsync()).observe(explorer));
  }

  // A solution's title links to its exercise, so a click there would jump instead of unfolding.
  for (const link of document.querySelectorAll(".solution > .admonition-title a")) {
    link.replaceWith(link.textContent);
  }

  const unfold = () => {
    const fold = document.getElementById(location.hash.slice(1))?.closest("details");
    if (fold) fold.open = true;
  };
  window.addEventListener("hashchange", unfold);
  unfold();
});
