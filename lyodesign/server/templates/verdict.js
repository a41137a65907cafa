// The verdict's banner, and the downloads. Neither may ever pass one design off as another.

// Shows a PageState of messages.py. The page adds a status of its own, "closed".
function showVerdict(state) {
  const { look, word, text } = bannerOf(state);
  byId("verdict").className = look;
  fill("verdict", [make("b", {}, word), ...text]);

  const isCurrent = state.status === "partial" || state.status === "whole";
  byId("result").classList.toggle("stale", !isCurrent);
  setVisible(byId("result"), Boolean(state.result)); // the 3D view needs its size from the start

  const hasFiles = state.status === "whole" && state.work.has_files;
  offerDownload("step", "assembly.step", hasFiles && state.work.has_step);
  offerDownload("package", "package.zip", hasFiles);
  document.body.dataset.status = hasFiles ? "ready" : state.status; // for a script to wait on
}

function offerDownload(id, fileName, isReady) {
  if (isReady) {
    byId(id).href = `download/${fileName}`;
  } else {
    byId(id).removeAttribute("href");
  }
}

// `look` is a class in page.css, `word` is shown in bold, and `text` follows it.
function banner(look, word, ...text) {
  return { look, word, text };
}

function bannerOf({ status, result, work }) {
  if (status === "closed") {
    return banner("", "NOT CONNECTED", "lyodesign serve has stopped. Start it again, and reload.");
  }
  if (document.querySelector("[data-typing]")) {
    return banner("", "EDITING", "Press Enter to apply the value.");
  }
  if (status === "invalid") {
    const text = "Fix the input. Anything shown below is of a previous design.";
    return banner("warning", "NO VERDICT", text);
  }
  if (status === "stale" && work.failure) {
    return banner("warning", "NO VERDICT", "The work stopped before it reached one.");
  }
  if (status === "stale") {
    return banner("", "WORKING", "Sizing and solving this design…");
  }
  return status === "partial" ? partialBanner(result) : wholeBanner(result);
}

function partialBanner(result) {
  const text = `Of the sizing and the FEA alone: ${result.verdict}`;
  if (!result.passed) return banner("fail", "FAIL", text);
  return banner(result.is_restricted ? "warning" : "", "PARTIAL", text);
}

function wholeBanner(result) {
  const label = result.notes.length > 0 ? "Notes, and what is not checked" : "What is not checked";
  const text = [`${result.verdict} `, make("a", { href: "#not-checked" }, label)];
  if (!result.passed) return banner("fail", "FAIL", ...text);
  return banner(result.is_restricted ? "warning" : "pass", "PASS", ...text);
}
