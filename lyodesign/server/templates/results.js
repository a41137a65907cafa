// All that stands below the verdict: the measures, the 3D view, the checks, figures and tables.

const HTTP_OK = 200;

class ResultsPanel {
  constructor(form) {
    this.form = form;
    this.viewer = machineViewer(); // null if the browser has no WebGL
    this.orderNumber = 0; // of the design as it stands
    this.partsOrderNumber = 0; // of the design whose parts were last fetched
    this.shownResult = ""; // as JSON
    if (!this.viewer) {
      const picture = make("img", { alt: "The machine" });
      picture.dataset.name = "machine.png";
      fill("machine", [make("figure", { id: "view" }, picture)]);
    }
  }

  // Shows a PageState of messages.py.
  show({ measures, result, work }) {
    this.orderNumber = work.order_number;
    fill("measures", measures.map(measureBox));
    // An unchanged result is left alone, so that the checks that someone has opened stay open.
    const resultText = JSON.stringify(result);
    if (result && resultText !== this.shownResult) {
      this.shownResult = resultText;
      this.showChecks(result.checks);
      showTables(result);
    }
    this.showMachine(work);
    showFigures(work);
  }

  // The worst failure is open, with its parts marked.
  showChecks(checks) {
    const worstFailure = checks.find((check) => !check.passed);
    const rows = checks.map((check) => this.checkRow(check, { open: check === worstFailure }));
    fill("checks", rows);
    this.markParts(worstFailure);
  }

  checkRow(check, { open }) {
    const summary = make(
      "summary",
      {},
      make("span", {}, check.name),
      make("span", {}, check.utilisation || check.demand),
    );
    const comparison = check.limit ? `${check.demand} against ${check.limit}: ` : "";
    const row = make(
      "details",
      { className: check.passed ? "" : "fail", open },
      summary,
      make("p", {}, comparison, check.basis),
      ...check.keys.map((key) => this.form.buttonTo(key)),
    );
    row.dataset.check = check.id;
    summary.addEventListener("click", () => {
      const isOpening = !row.open; // the browser opens or closes the row after this
      this.markParts(isOpening ? check : undefined);
    });
    return row;
  }

  // Colours the parts that `check` judges in the 3D view, or no parts if it is undefined.
  markParts(check) {
    this.viewer?.mark(check?.parts ?? {}, check?.passed);
  }

  showMachine(work) {
    if (work.order_number !== this.partsOrderNumber) {
      byId("machine").classList.add("stale");
      if (work.has_parts) {
        this.partsOrderNumber = work.order_number;
        this.fetchParts(work.order_number);
      }
    }
    const hasNoSolids = work.has_files && !work.has_parts;
    setVisible(byId("machine"), !hasNoSolids);
  }

  // The design may change during any of the waits here.
  async fetchParts(orderNumber) {
    const response = await fetch("parts");
    if (response.status !== HTTP_OK) return;
    const parts = await response.json();
    if (orderNumber !== this.orderNumber) return;
    await this.viewer?.show(parts);
    byId("machine").classList.toggle("stale", orderNumber !== this.orderNumber);
  }
}

function measureBox({ label, value, change, has_changed }) {
  return make(
    "div",
    {},
    make("small", {}, label),
    make("b", {}, value),
    make("small", { className: has_changed ? "changed" : "" }, change),
  );
}

function showTables(result) {
  fill("stiffening", result.stiffening.map(tableRow));
  fill("key-figures", result.key_figures.map(tableRow));
  fill("not-checked", result.not_checked.map(listItem));
  fill("notes", result.notes.map(listItem));
}

function tableRow(cells) {
  return make("tr", {}, ...cells.map((cell) => make("td", {}, cell)));
}

function listItem(text) {
  return make("li", {}, text);
}

// The previous design's figure stays, dimmed, until the new one is ready or the work has ended.
function showFigures(work) {
  for (const image of document.querySelectorAll("img[data-name]")) {
    const isReady = work.figures.includes(image.dataset.name);
    if (isReady) {
      const source = `figure/${image.dataset.name}?${work.order_number}`;
      if (image.getAttribute("src") !== source) image.src = source;
      image.parentElement.hidden = false;
    } else if (work.has_files) {
      image.parentElement.hidden = true;
    }
    image.classList.toggle("stale", !isReady);
  }
}
