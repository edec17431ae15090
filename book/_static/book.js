// Draw each explorer from the frames stored in the page, and unfold the target of a link.
window.addEventListener("DOMContentLoaded", () => {
  for (const explorer of document.querySelectorAll(".explorer")) {
    const spec = JSON.parse(explorer.querySelector("script").textContent);
    const chart = explorer.appendChild(document.createElement("div"));
    window.vegaEmbed(chart, spec, { actions: false, renderer: "svg" });
  }

  const unfold = () => {
    const fold = document.getElementById(location.hash.slice(1))?.closest("details");
    if (fold) fold.open = true;
  };
  window.addEventListener("hashchange", unfold);
  unfold();
});
