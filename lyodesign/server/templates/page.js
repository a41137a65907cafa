// Shows the state that the server sends, and sends it commands.
(async function () {
  const layout = await (await fetch("form")).json();
  const viewer = machineViewer();
  if (!viewer) byId("machine").replaceChildren(make("figure", { id: "view" }, make("img", { alt: "The machine" })));
  if (!viewer) byId("view").firstChild.dataset.name = "machine.png";
  const line = new WebSocket(`ws://${location.host}/live`);
  let sent = 0, state = null, shownResult = "", shownParts = 0;

  function send(command) {
    if (line.readyState !== WebSocket.OPEN) return;
    line.send(JSON.stringify(command));
    sent += 1;
    if (state) showStatus({ ...state, stage: "stale", has_files: false, has_step: false });
  }
  const form = designForm(layout, send, () => state && showStatus(state));
  const keyButton = (key) => make("button", { onclick: () => form.reveal(key) }, key);
  const fill = (id, children) => byId(id).replaceChildren(...children);
  const tableRows = (rows) => rows.map((row) => make("tr", {}, ...row.map((cell) => make("td", {}, cell))));

  function verdictOf({ stage, result, failure }) {
    if (stage === "closed") return ["", "NOT CONNECTED", "lyodesign serve has stopped. Start it again, and reload."];
    if (document.querySelector("[data-typing]")) return ["", "EDITING", "Press Enter to apply the value."];
    if (stage === "invalid") return ["restricted", "NO VERDICT", "Mend the input. Anything shown below is of an earlier design."];
    if (stage === "stale") return failure ? ["restricted", "NO VERDICT", "The work stopped short."] : ["", "WORKING", "Sizing and solving this design…"];
    if (stage === "partial") {
      const text = `Of the sizing and the FEA alone: ${result.verdict}`;
      return result.passed ? [result.restricted ? "restricted" : "", "PARTIAL", text] : ["fail", "FAIL", text];
    }
    const text = `${result.verdict} `, gaps = make("a", { href: "#gaps", style: "color: inherit" }, result.notes.length ? "Notes, and what is not checked" : "What is not checked");
    return result.passed ? [result.restricted ? "restricted" : "pass", "PASS", text, gaps] : ["fail", "FAIL", text, gaps];
  }

  function showStatus(now) {
    const [look, word, ...text] = verdictOf(now), isCurrent = ["partial", "whole"].includes(now.stage);
    byId("verdict").className = look;
    fill("verdict", [make("b", {}, word), ...text]);
    byId("result").classList.toggle("stale", !isCurrent);
    byId("result").style.visibility = now.result ? "" : "hidden"; // the 3D view needs its size
    for (const [id, name, isReady] of [["step", "assembly.step", now.has_step], ["package", "package.zip", now.has_files]]) {
      isReady ? (byId(id).href = `download/${name}`) : byId(id).removeAttribute("href");
    }
    document.body.dataset.stage = now.has_files ? "ready" : now.stage;
  }

  function checkRow({ row: [name, demand, limit, used], passed, basis, keys, parts }) {
    const summary = make("summary", {}, make("span", {}, name), make("span", {}, used || demand));
    const about = make("p", {}, limit ? `${demand} against ${limit}: ` : "", basis);
    const row = make("details", { className: passed ? "" : "fail" }, summary, about, ...keys.map(keyButton));
    summary.addEventListener("click", () => viewer?.mark(row.open ? "" : parts, passed));
    return row;
  }

  function showResult(result) {
    const checks = result.checks.map(checkRow), failed = result.checks.filter((check) => !check.passed);
    if (failed.length) checks[0].open = true;
    fill("checks", checks);
    viewer?.mark(failed[0]?.parts ?? "", false);
    fill("stiffening", tableRows(result.stiffening));
    fill("figures", tableRows(result.figures));
    fill("gaps", result.not_checked.map((text) => make("li", {}, text)));
    fill("notes", result.notes.map((text) => make("li", {}, text)));
  }

  async function showParts(number) {
    const response = await fetch("parts");
    if (response.status !== 200) return;
    const parts = await response.json();
    if (number !== state.number) return;
    await viewer?.show(parts);
    byId("view").dataset.number = number;
    byId("machine").classList.toggle("stale", number !== state.number);
  }

  function showPictures({ number, pictures, has_parts, has_files }) {
    if (number !== shownParts) byId("machine").classList.add("stale");
    if (has_parts && number !== shownParts) showParts((shownParts = number));
    byId("machine").style.visibility = has_files && !has_parts ? "hidden" : "";
    for (const image of document.querySelectorAll("img[data-name]")) {
      const isReady = pictures.includes(image.dataset.name), source = `figure/${image.dataset.name}?${number}`;
      if (isReady && image.getAttribute("src") !== source) image.src = source;
      if (isReady || has_files) image.parentElement.hidden = !isReady;
      image.classList.toggle("stale", !isReady);
    }
  }

  function showMessages({ notice, failure, problems, offer }) {
    const faults = problems.map(([key, message]) => make("p", {}, form.fieldOf(key) ? keyButton(form.fieldOf(key)) : `${key}:`, ` ${message}`));
    fill("messages", [...[notice, failure].filter(Boolean).map((text) => make("p", {}, text)), ...faults]);
    byId("offer").hidden = !offer;
    const values = Object.entries(offer?.values ?? {}).map(([key, text]) => `${key} = ${text}`);
    byId("offer").firstChild.textContent = `${offer?.text} ${values.join("; ")}`;
    byId("adopt").hidden = !values.length;
  }

  line.onmessage = (message) => {
    const now = JSON.parse(message.data);
    if (now.done < sent) return; // it answers an older edit
    state = now;
    document.title = `${state.file} · lyodesign`;
    byId("file").firstChild.textContent = state.file;
    byId("unsaved").style.visibility = state.saved ? "hidden" : ""; // keeps its room, or Save moves in mid-click
    byId("doing").textContent = state.doing;
    for (const id of ["undo", "redo"]) byId(id).disabled = !state.can[id];
    for (const id of ["optimise", "collapse"]) byId(id).disabled = state.stage === "invalid" || state.studying || !state.result?.stiffening[1];
    Object.assign(byId("again"), { hidden: !state.failure && !state.studying, textContent: state.failure ? "Try again" : "Stop" });
    form.show(state);
    showStatus(state);
    showMessages(state);
    fill("changes", state.changes.map(([name, value, change]) =>
      make("div", {}, make("small", {}, name), make("b", {}, value), make("small", { className: /^[+−]/.test(change) ? "moved" : "" }, change))));
    if (state.result && JSON.stringify(state.result) !== shownResult) {
      shownResult = JSON.stringify(state.result);
      showResult(state.result);
    }
    showPictures(state);
  };
  line.onclose = () => showStatus({ ...state, stage: "closed", has_files: false, has_step: false });

  for (const id of ["undo", "redo", "save", "optimise", "collapse", "adopt", "again"]) byId(id).onclick = () => send({ do: id });
  byId("start").append(...layout.starts.map((title) => make("option", {}, title)));
  byId("start").onchange = ({ target }) => {
    send({ do: "start", title: target.value });
    target.value = "";
  };
  addEventListener("keydown", (event) => {
    const id = (event.ctrlKey || event.metaKey) && { s: "save", z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
    if (!id || (id !== "save" && event.target.dataset.typing)) return;
    event.preventDefault();
    if (event.target.dataset.typing) event.target.blur();
    send({ do: id });
  });
})();
