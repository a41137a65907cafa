// The page sends commands to the server, and shows each state that comes back.
// messages.py defines both. The page itself computes nothing.

const COMMAND_BUTTONS = ["undo", "redo", "save", "optimise", "collapse", "adopt", "again"];

class LivePage {
  constructor(layout) {
    this.state = null; // the last one shown
    this.commandsSent = 0;
    this.form = new DesignForm(layout, {
      onApply: (key, text) => this.send({ do: "set", key, text }),
      onTyping: () => this.refreshVerdict(),
    });
    this.results = new ResultsPanel(this.form);
    this.connection = new WebSocket(`ws://${location.host}/live`);
    this.connection.onmessage = (message) => this.receive(JSON.parse(message.data));
    this.connection.onclose = () => this.showClosed();

    for (const id of COMMAND_BUTTONS) byId(id).onclick = () => this.send({ do: id });
    this.offerExamples(layout.examples);
    addEventListener("keydown", (event) => this.obeyShortcut(event));
  }

  send(command) {
    if (this.connection.readyState !== WebSocket.OPEN) return;
    this.connection.send(JSON.stringify(command));
    this.commandsSent += 1;
    // The verdict goes at once, without waiting for the server to say that it is out of date.
    if (this.state) showVerdict({ ...this.state, status: "stale" });
  }

  receive(state) {
    if (state.commands_done < this.commandsSent) return; // it predates the last command
    this.state = state;
    showToolbar(state);
    this.form.show(state);
    showVerdict(state);
    this.showMessages(state);
    showOffer(state.offer);
    this.results.show(state);
  }

  refreshVerdict() {
    if (this.state) showVerdict(this.state);
  }

  showClosed() {
    showVerdict({ ...this.state, status: "closed" });
  }

  showMessages({ notice, work, problems }) {
    const paragraphs = [];
    if (notice) paragraphs.push(make("p", {}, notice));
    if (work.failure) paragraphs.push(make("p", {}, work.failure));
    for (const problem of problems) {
      const key = this.form.fieldKeyOf(problem);
      const subject = key ? this.form.buttonTo(key) : `${problem.key}:`;
      paragraphs.push(make("p", {}, subject, ` ${problem.message}`));
    }
    fill("messages", paragraphs);
  }

  offerExamples(titles) {
    const menu = byId("start");
    menu.append(...titles.map((title) => make("option", {}, title)));
    menu.onchange = () => {
      this.send({ do: "start", title: menu.value });
      menu.value = "";
    };
  }

  obeyShortcut(event) {
    const button = buttonOfShortcut(event);
    if (!button) return;
    if (isBeingTyped(event.target)) {
      if (button !== "save") return; // the browser undoes and redoes the typing
      event.target.blur(); // which applies the value
    }
    event.preventDefault();
    this.send({ do: button });
  }
}

// The id of the button that a key press stands for, if any.
function buttonOfShortcut(event) {
  if (!event.ctrlKey && !event.metaKey) return undefined;
  const letter = event.key.toLowerCase();
  if (letter === "s") return "save";
  if (letter === "y") return "redo";
  if (letter === "z") return event.shiftKey ? "redo" : "undo";
  return undefined;
}

function showToolbar(state) {
  const { name, is_saved, can_undo, can_redo } = state.document;
  const { activity, is_studying, failure } = state.work;
  document.title = `${name} · lyodesign`;
  byId("file-name").textContent = name;
  setVisible(byId("unsaved"), !is_saved); // it keeps its room, or Save would move in mid-click
  byId("undo").disabled = !can_undo;
  byId("redo").disabled = !can_redo;
  byId("activity").textContent = activity;

  const hasVessel = state.result !== null && state.result.stiffening.length > 0;
  const canStudy = hasVessel && state.status !== "invalid" && !is_studying;
  byId("optimise").disabled = !canStudy;
  byId("collapse").disabled = !canStudy;
  byId("again").hidden = !failure && !is_studying;
  byId("again").textContent = failure ? "Try again" : "Stop";
}

function showOffer(offer) {
  byId("offer").hidden = !offer;
  if (!offer) return;
  const settings = Object.entries(offer.values).map(([key, text]) => `${key} = ${text}`);
  byId("offer-text").textContent = `${offer.text} ${settings.join("; ")}`;
  byId("adopt").hidden = settings.length === 0;
}

async function start() {
  const response = await fetch("form");
  new LivePage(await response.json());
}

start();
