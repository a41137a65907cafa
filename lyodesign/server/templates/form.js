// The form, which has one row for each Field of form.py.

const MOST_CHOICES_IN_HELP = 8; // a longer list is left to the field's menu

// Whether someone has typed in a field and has not yet applied the value.
function isBeingTyped(input) {
  return Boolean(input.dataset.typing);
}

// One field, with its label, its help and any error.
class FieldRow {
  constructor(field, label, { onApply, onTyping }) {
    this.field = field;
    this.onApply = onApply;
    this.appliedText = undefined; // the text that the server is known to have
    const tag = field.kind === "tables" ? "textarea" : "input";
    this.input = make(tag, { id: field.key, spellcheck: false });
    this.error = make("small", { className: "error" });
    this.element = make(
      "div",
      { className: "field" },
      make("label", { htmlFor: field.key, title: field.key }, label),
      this.input,
      this.error,
      make("small", { className: "help" }, this.helpText()),
    );
    if (field.choices.length > 0) this.addMenu();
    this.listen(onTyping);
  }

  helpText() {
    const { key, meaning, accepts, choices } = this.field;
    if (choices.length > MOST_CHOICES_IN_HELP) return `${key}: ${meaning}`;
    return `${key}: ${meaning} Takes ${accepts}.`;
  }

  addMenu() {
    const id = `choices-${this.field.key}`;
    const options = this.field.choices.map((value) => make("option", { value }));
    this.element.append(make("datalist", { id }, ...options));
    this.input.setAttribute("list", id);
  }

  // A value is applied by Enter, by leaving the field, or by choosing from the menu.
  listen(onTyping) {
    const input = this.input;
    input.addEventListener("input", () => {
      input.dataset.typing = "yes";
      onTyping();
    });
    input.addEventListener("change", () => {
      if (input.value !== this.appliedText) this.apply();
    });
    input.addEventListener("blur", () => {
      if (isBeingTyped(input)) this.apply();
    });
    input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey) return; // Shift+Enter starts a new line
      event.preventDefault();
      if (isBeingTyped(input)) this.apply();
    });
  }

  apply() {
    delete this.input.dataset.typing;
    this.appliedText = this.input.value;
    this.onApply(this.field.key, this.input.value);
  }

  // `given` is the file's value and `resolved` the last run's. Either may be undefined.
  show({ given, resolved, problems }) {
    const text = given ?? "";
    if (!isBeingTyped(this.input) && this.input.value !== text) {
      this.input.value = text;
      this.appliedText = text;
    }
    this.input.placeholder = resolved ?? "";
    this.error.textContent = problems.map((problem) => this.problemText(problem)).join("; ");

    const isGiven = given !== undefined;
    this.element.classList.toggle("pinned", isGiven);
    this.element.classList.toggle("sized", !isGiven && Boolean(resolved) && this.canBeSized());
    this.element.classList.toggle("bad", problems.length > 0);
  }

  problemText({ key, message }) {
    return key === this.field.key ? message : `${key}: ${message}`;
  }

  canBeSized() {
    const { has_default, choices, kind } = this.field;
    return !has_default && choices.length === 0 && kind !== "text";
  }

  mentionsAll(words) {
    const text = `${this.field.key} ${this.field.meaning}`.toLowerCase();
    return words.every((word) => text.includes(word));
  }
}

// The first keys stand at the top. The others are folded away in a section for each table.
class DesignForm {
  constructor(layout, handlers) {
    this.firstKeys = layout.first_keys;
    this.rows = new Map(); // by key
    this.sections = new Map(); // by the name of a table
    for (const field of layout.fields) this.addRow(field, handlers);
    for (const key of Object.keys(this.firstKeys)) byId("first").append(this.rows.get(key).element);
    byId("form").addEventListener("submit", (event) => event.preventDefault());
    byId("find").addEventListener("input", (event) => this.filter(event.target.value));
  }

  addRow(field, handlers) {
    const path = field.key.split(".");
    const name = path.pop();
    const table = path.join(".") || "design";
    const label = this.firstKeys[field.key] ?? name.replaceAll("_", " ");
    const row = new FieldRow(field, label, handlers);
    this.rows.set(field.key, row);
    if (!(field.key in this.firstKeys)) this.sectionOf(table).append(row.element);
  }

  sectionOf(table) {
    if (!this.sections.has(table)) {
      const section = make("details", {}, make("summary", {}, table.replaceAll("_", " ")));
      byId("rest").append(section);
      this.sections.set(table, section);
    }
    return this.sections.get(table);
  }

  // Shows only the first keys, and the rows that mention every word of `text`.
  filter(text) {
    const words = text.toLowerCase().split(/\s+/).filter(Boolean);
    for (const [key, row] of this.rows) {
      row.element.hidden = !(key in this.firstKeys) && !row.mentionsAll(words);
    }
    for (const section of this.sections.values()) {
      section.hidden = !section.querySelector(".field:not([hidden])");
      section.open = words.length > 0;
    }
  }

  // A button that leads to the field of `key`.
  buttonTo(key) {
    return make("button", { onclick: () => this.reveal(key) }, key);
  }

  reveal(key) {
    const row = this.rows.get(key);
    if (row.element.hidden) {
      byId("find").value = "";
      this.filter("");
    }
    const section = row.element.closest("details");
    if (section) section.open = true;
    row.input.focus();
    row.input.select();
  }

  // The key of the field that a problem is in, if any. "vessel.nozzles[2].wall" is in a list.
  fieldKeyOf(problem) {
    const [key] = problem.key.split("[");
    return this.rows.has(key) ? key : undefined;
  }

  show(state) {
    for (const [key, row] of this.rows) {
      row.show({
        given: state.document.given[key],
        resolved: state.result?.resolved[key],
        problems: state.problems.filter((problem) => this.fieldKeyOf(problem) === key),
      });
    }
  }
}
