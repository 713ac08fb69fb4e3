// Draws a Vega-Lite chart, and gives its view.

export async function drawChart(element, spec) {
  await import("../vega.js");
  const theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  // With `ast`, Vega interprets its expressions, so the page need not allow eval.
  const options = { actions: false, renderer: "svg", ast: true, tooltip: { theme } };
  return (await window.vegaEmbed(element, spec, options)).view;
}
