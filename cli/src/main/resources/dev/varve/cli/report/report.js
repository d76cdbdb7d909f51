// Draws the grids and maps that Scene.java describes. Axes are 0, 1 and 2 for x, y and z.
"use strict";

const scene = JSON.parse(document.getElementById("scene").textContent);
const NAMES = ["x", "y", "z"];
const NO_DATA = 255;
const WIDTH = 560;
const MARGIN = 10;
const BLOCK = "block";
// Lightness rises evenly from navy to yellow, so the order shows without colour vision.
const RAMP = [[8, 29, 88], [34, 94, 168], [65, 170, 190], [190, 226, 170], [255, 250, 190]];

const field = scene.realizations[0];
const isSolid = (volume) => volume.size.every((cells) => cells > 1);
const faciesColours = scene.palette.map((rgb) => [rgb >> 16, (rgb >> 8) & 255, rgb & 255]);
const rampColours = Array.from({ length: NO_DATA }, (_, level) => {
  const along = (level / (NO_DATA - 1)) * (RAMP.length - 1);
  const stop = Math.min(Math.floor(along), RAMP.length - 2);
  return RAMP[stop].map((from, i) => from + (RAMP[stop + 1][i] - from) * (along - stop));
});
const css = (colour) => `rgb(${colour})`;

// The view is the block, or the axis that a slice cuts. The cuts start at the block's outer faces.
const state = { view: BLOCK, cuts: [field.size[0] - 1, 0, field.size[2] - 1] };

function element(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

/** The cuts, at the same fractions of a grid that may have another size. */
function cutsOf(volume) {
  return state.cuts.map((cut, axis) =>
    Math.round((cut * (volume.size[axis] - 1)) / Math.max(1, field.size[axis] - 1)));
}

/** The index as the user's file counts it. */
function fileIndex(volume, axis, index) {
  return axis === 2 && volume.isDepth ? volume.size[2] - 1 - index : index;
}

/** The axes that run across and up a slice. */
function axesOf(normal) {
  return [0, 1, 2].filter((axis) => axis !== normal);
}

function sliceImage(card, normal, cut) {
  const { kept, stride } = card.volume;
  const [across, up] = axesOf(normal);
  const steps = [1, kept[0], kept[0] * kept[1]];
  const first = Math.floor(cut / stride[normal]) * steps[normal];
  const pixels = new ImageData(kept[across], kept[up]);
  for (let v = 0; v < kept[up]; v++) {
    for (let u = 0; u < kept[across]; u++) {
      const value = card.cells.charCodeAt(first + u * steps[across] + v * steps[up]);
      const pixel = 4 * (v * kept[across] + u);
      pixels.data.set(value === NO_DATA ? [255, 255, 255] : card.colours[value], pixel);
      pixels.data[pixel + 3] = 255;
    }
  }
  const image = document.createElement("canvas");
  [image.width, image.height] = [pixels.width, pixels.height];
  image.getContext("2d").putImageData(pixels, 0, 0);
  return image;
}

/** Draws the cells from `low` up to `high` of one slice. `project` takes a point to the canvas. */
function drawFace(card, normal, cut, plane, low, high, project, shade) {
  const pen = card.canvas.getContext("2d");
  const [across, up] = axesOf(normal);
  const place = (u, v) => project(Object.assign([], { [normal]: plane, [across]: u, [up]: v }));
  const outline = new Path2D();
  for (const [u, v] of [[low, low], [high, low], [high, high], [low, high]]) {
    outline.lineTo(...place(u[across], v[up]));
  }
  outline.closePath();
  const origin = place(0, 0);
  const from = (point) => [point[0] - origin[0], point[1] - origin[1]];
  const { stride } = card.volume;
  pen.save();
  pen.clip(outline);
  pen.imageSmoothingEnabled = false;
  pen.setTransform(...from(place(stride[across], 0)), ...from(place(0, stride[up])), ...origin);
  pen.drawImage(sliceImage(card, normal, cut), 0, 0);
  pen.restore();
  pen.fillStyle = `rgb(0 0 0 / ${shade})`;
  pen.fill(outline);
  pen.strokeStyle = "#57606a";
  pen.lineWidth = 1;
  pen.stroke(outline);
  const wells = card.wells.filter((well) =>
    well[normal] === cut && [across, up].every((a) => well[a] >= low[a] && well[a] < high[a]));
  const radius = wells.length > 300 ? 2.5 : normal === 2 ? 7 : 4.5;
  // All rims come first, so that the cells of one well join into a column.
  for (const [rim, colour] of [[1.65, "#fff"], [1.35, "#000"], [1, null]]) {
    for (const well of wells) {
      pen.beginPath();
      pen.arc(...place(well[across] + 0.5, well[up] + 0.5), radius * rim, 0, 2 * Math.PI);
      pen.fillStyle = colour ?? css(faciesColours[well[3]]);
      pen.fill();
    }
  }
}

/** Thin grids are stretched upwards by a whole factor, or their layers could not be seen. */
function stretchOf(size) {
  return Math.max(1, Math.round(Math.max(size[0], size[1]) / size[2] / 3));
}

/** Sizes the canvas for a grid seen through `view`, and returns the projection that fits it. */
function fit(card, view) {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
    view(card.volume.size.map((cells, axis) => cells * ((bits >> axis) & 1))));
  const least = [0, 1].map((i) => Math.min(...corners.map((corner) => corner[i])));
  const span = [0, 1].map((i) => Math.max(...corners.map((corner) => corner[i])) - least[i]);
  const scale = (WIDTH - 2 * MARGIN) / Math.max(...span);
  card.canvas.width = WIDTH;
  card.canvas.height = Math.ceil(span[1] * scale) + 2 * MARGIN;
  return (point) => view(point).map((value, i) => MARGIN + (value - least[i]) * scale);
}

/** Draws a card as the controls say, and returns the words that describe the view. */
function drawView(card) {
  const { volume } = card;
  const { size } = volume;
  const cuts = cutsOf(volume);
  const stretch = stretchOf(size);
  const stretched = stretch > 1 ? [`z stretched ${stretch}×`] : [];
  const view = isSolid(volume) ? state.view : size.lastIndexOf(1);
  if (view === BLOCK) {
    const project = fit(card, ([x, y, z]) => [0.9 * x + 0.5 * y, 0.2 * x - 0.42 * y - stretch * z]);
    const low = [0, cuts[1], 0];
    const high = [cuts[0] + 1, size[1], cuts[2] + 1];
    drawFace(card, 0, cuts[0], high[0], low, high, project, 0.2);
    drawFace(card, 1, cuts[1], low[1], low, high, project, 0.08);
    drawFace(card, 2, cuts[2], high[2], low, high, project, 0);
    return ["x along the front", ...stretched];
  }
  const [across, up] = axesOf(view);
  const project = fit(card, (point) => [point[across], -point[up] * (up === 2 ? stretch : 1)]);
  drawFace(card, view, cuts[view], 0, [0, 0, 0], size, project, 0);
  return [
    `${NAMES[across]} →`,
    `${NAMES[up]} ${up === 2 && volume.isDepth ? "↓" : "↑"}`,
    ...(size[view] > 1 ? [`${NAMES[view]} = ${fileIndex(volume, view, cuts[view])}`] : []),
    ...(up === 2 ? stretched : []),
  ];
}

function draw(card) {
  const { size, stride } = card.volume;
  const shown = (numbers) => numbers.slice(0, size[2] > 1 ? 3 : 2).join("×");
  const thinned = stride.some((step) => step > 1) ? [`one cell in ${shown(stride)} shown`] : [];
  card.note.textContent = [shown(size), ...drawView(card), ...thinned].join(", ");
}

function addCard(parentId, volume, colours, wells) {
  const figure = element(document.getElementById(parentId), "figure");
  element(figure, "figcaption", { textContent: volume.title });
  const canvas = element(figure, "canvas", { role: "img", ariaLabel: volume.title });
  if (volume.max !== undefined) {
    const scale = element(figure, "div", { className: "scale", textContent: "0" });
    element(scale, "i").style.background = `linear-gradient(to right, ${RAMP.map(css)})`;
    scale.append(volume.max);
  }
  const note = element(figure, "small");
  return { volume, colours, wells, canvas, note, cells: atob(volume.cells) };
}

function addControls(redraw) {
  const controls = document.getElementById("controls");
  const menu = element(element(controls, "label", { textContent: "View" }), "select", { id: "view" });
  const views = [["Block", BLOCK], ["Map", 2], ["Section along x", 1], ["Section along y", 0]];
  views.forEach(([text, value]) => menu.add(new Option(text, value)));
  const sliders = NAMES.map((name, axis) => {
    const label = element(controls, "label", { textContent: name });
    const range = { id: `cut-${name}`, type: "range", max: field.size[axis] - 1 };
    const slider = element(label, "input", { ...range, value: state.cuts[axis] });
    return { slider, output: element(label, "output") };
  });
  controls.oninput = () => {
    state.view = views[menu.selectedIndex][1];
    sliders.forEach(({ slider, output }, axis) => {
      state.cuts[axis] = slider.valueAsNumber;
      slider.disabled = state.view !== BLOCK && state.view !== axis;
      output.value = fileIndex(field, axis, state.cuts[axis]);
    });
    redraw();
  };
  controls.oninput();
}

const cards = [
  ...scene.references.map((volume) => addCard("grids", volume, faciesColours, [])),
  ...scene.realizations.map((volume) => addCard("grids", volume, faciesColours, scene.wells)),
  ...scene.maps.map((volume) => addCard("maps", volume, rampColours, scene.wells)),
];
if (isSolid(field)) {
  addControls(() => cards.forEach(draw));
} else {
  cards.forEach(draw);
}
