// The 3D view of the machine, in the report and on the live page. It draws with plotly.
// A part is a FacettedPart of files/record.py. Lengths are in mm, and x is the vessel's axis.
// The function returns null if the browser has no WebGL.
function machineViewer() {
  if (!document.createElement("canvas").getContext("webgl")) return null;

  const PASSED_COLOUR = "#2f8fdd";
  const FAILED_COLOUR = "#d6303f";
  // The normal of the cutting plane. Walls are kept on the side that it points to.
  const CUT_NORMAL = { y: 0.85, z: -0.53 };
  const CAMERA = { eye: { x: -0.74, y: -1.34, z: 0.57 }, center: { x: 0, y: 0, z: -0.1 } };

  const view = document.getElementById("view");
  const controls = document.getElementById("controls");
  const cutSlider = document.getElementById("cut");

  const hiddenGroups = new Set(["jacket", "plant"]);
  let solids = []; // each part, with one mesh of all its copies
  let wallRadius = 0; // how far the slider moves the cut from the axis
  let marked = { components: [], numbers: [] };
  let markColour = "";

  // A point moved by a 3 × 4 matrix, which is given row by row.
  function transformed([x, y, z], matrix) {
    const rowStarts = [0, 4, 8];
    return rowStarts.map((row) => matrix[row] * x + matrix[row + 1] * y + matrix[row + 2] * z + matrix[row + 3]);
  }

  // One mesh that holds every copy of a part.
  function meshOfCopies(part) {
    const points = [];
    const triangles = [];
    for (const matrix of part.places) {
      const firstIndex = points.length;
      for (let i = 0; i < part.points.length; i += 3) {
        points.push(transformed(part.points.slice(i, i + 3), matrix));
      }
      for (let i = 0; i < part.triangles.length; i += 3) {
        triangles.push(part.triangles.slice(i, i + 3).map((corner) => firstIndex + corner));
      }
    }
    return { points, triangles };
  }

  // What lies beyond the cutting plane, which is `offset` from the axis.
  // A triangle that crosses the plane is trimmed to it.
  function cutAway(mesh, offset) {
    const points = mesh.points.slice();
    const triangles = [];
    const depthOf = ([, y, z]) => CUT_NORMAL.y * y + CUT_NORMAL.z * z - offset;
    for (const triangle of mesh.triangles) {
      const polygon = [];
      for (let side = 0; side < 3; side++) {
        const start = points[triangle[side]];
        const end = points[triangle[(side + 1) % 3]];
        const startDepth = depthOf(start);
        const endDepth = depthOf(end);
        if (startDepth >= 0) polygon.push(triangle[side]);
        if (startDepth * endDepth < 0) {
          const fraction = startDepth / (startDepth - endDepth);
          polygon.push(points.length);
          points.push(start.map((value, axis) => value + fraction * (end[axis] - value)));
        }
      }
      for (let i = 2; i < polygon.length; i++) triangles.push([polygon[0], polygon[i - 1], polygon[i]]);
    }
    return { points, triangles };
  }

  function isMarked(solid) {
    return marked.components.includes(solid.component) || marked.numbers.includes(solid.number);
  }

  // A mesh in plotly's form.
  function traceOf(solid, { points, triangles }) {
    const [x, y, z] = [0, 1, 2].map((axis) => points.map((point) => point[axis]));
    const [i, j, k] = [0, 1, 2].map((corner) => triangles.map((triangle) => triangle[corner]));
    return {
      type: "mesh3d", x, y, z, i, j, k,
      color: isMarked(solid) ? markColour : solid.colour,
      text: solid.name.replaceAll("<", "&lt;"),
      hoverinfo: "text",
      lighting: { ambient: 0.55, diffuse: 0.65, specular: 0.1, vertexnormalsepsilon: 0, facenormalsepsilon: 0 },
      lightposition: { x: -1e4, y: -2e4, z: 3e4 },
    };
  }

  async function draw() {
    const traces = [];
    for (const solid of solids) {
      if (hiddenGroups.has(solid.group) && !isMarked(solid)) continue;
      const mesh = solid.wall ? cutAway(solid.mesh, cutSlider.value * wallRadius) : solid.mesh;
      if (mesh.triangles.length) traces.push(traceOf(solid, mesh));
    }
    const axis = { visible: false, showspikes: false };
    // Plotly writes to the camera that it is given, so it gets a copy.
    const scene = { aspectmode: "data", xaxis: axis, yaxis: axis, zaxis: axis, camera: structuredClone(CAMERA) };
    // While `uirevision` stays the same, plotly keeps the view that the user has turned to.
    const layout = { margin: { l: 0, r: 0, t: 0, b: 0 }, uirevision: "kept", scene };
    await Plotly.react(view, traces, layout, { displayModeBar: false, responsive: true });
    view.dataset.triangles = traces.reduce((sum, trace) => sum + trace.i.length, 0);
  }

  // Adds a checkbox that shows or hides a group of parts.
  function addSwitch(group) {
    const box = document.createElement("input");
    box.type = "checkbox";
    box.name = group;
    box.checked = !hiddenGroups.has(group);
    box.addEventListener("change", () => {
      if (box.checked) hiddenGroups.delete(group);
      else hiddenGroups.add(group);
      draw();
    });
    const label = document.createElement("label");
    label.append(box, group);
    controls.append(label);
  }

  // The greatest distance of any wall from the axis.
  function outerWallRadius() {
    let radius = 0;
    for (const solid of solids.filter((each) => each.wall)) {
      for (const [, y, z] of solid.mesh.points) radius = Math.max(radius, Math.hypot(y, z));
    }
    return radius;
  }

  // Draws these parts in place of any earlier ones.
  function show(parts) {
    solids = parts.map((part) => ({ ...part, mesh: meshOfCopies(part) }));
    wallRadius = outerWallRadius();
    for (const { group } of parts) {
      if (!controls.querySelector(`[name="${group}"]`)) addSwitch(group);
    }
    document.getElementById("machine").classList.add("live");
    return draw();
  }

  // Lights up a check's parts: all those of the `components`, and those with the part `numbers`.
  // They show even if their group is hidden. `mark({})` lights up none.
  function mark({ components = [], numbers = [] }, passed) {
    const before = JSON.stringify([marked, markColour]);
    marked = { components, numbers };
    markColour = passed ? PASSED_COLOUR : FAILED_COLOUR;
    const hasChanged = JSON.stringify([marked, markColour]) !== before;
    if (hasChanged && solids.length) draw();
  }

  cutSlider.addEventListener("change", draw);
  return { show, mark };
}
