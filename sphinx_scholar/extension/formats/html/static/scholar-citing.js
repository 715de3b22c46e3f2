// sphinx-scholar: copying the link of a paragraph or a note, and the texts of "Cite this".
(() => {
  "use strict";
  const SHOWN_MS = 2000;
  const words = document.querySelector("meta[name=scholar-words]")?.dataset || {};
  const status = Object.assign(document.createElement("div"), { className: "scholar-status" });
  status.setAttribute("role", "status");
  document.body.append(status);
  let timer = 0;

  // The older way works on a site without https too, and keeps a citation's italics.
  function copyNow(text, html) {
    let isDone = false;
    const fill = (event) => {
      event.clipboardData.setData("text/plain", text);
      if (html) event.clipboardData.setData("text/html", html);
      event.preventDefault();
      isDone = true;
    };
    document.addEventListener("copy", fill);
    document.execCommand("copy");
    document.removeEventListener("copy", fill);
    return isDone;
  }

  // If the browser refuses, nothing is claimed. A link is then still in the address bar.
  async function copy(text, html) {
    try {
      if (!(html && copyNow(text, html))) await navigator.clipboard.writeText(text);
    } catch {
      if (!copyNow(text, html)) return;
    }
    status.textContent = words.textcopied || "";
    clearTimeout(timer);
    timer = setTimeout(() => (status.textContent = ""), SHOWN_MS);
  }

  for (const text of document.querySelectorAll(".scholar-copyable")) {
    const button = Object.assign(document.createElement("button"), {
      type: "button", className: "scholar-copy", textContent: words.copytext || "Copy",
    });
    button.addEventListener("click", () => copy(text.textContent, text.matches("p") && text.innerHTML));
    text.after(button);
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest?.(".scholar-permalink");
    if (link && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
      const address = new URL(link.href);
      address.search = ""; // such as the words that a search has found
      event.preventDefault();
      history.replaceState(history.state, "", address);
      copy(address.href);
    }
  });
  document.addEventListener("pointerdown", ({ target, pointerType }) => {
    document.querySelector(".scholar-touched")?.classList.remove("scholar-touched");
    const block = target.closest?.(".scholar-linked, .scholar-note");
    if (pointerType === "touch") block?.classList.add("scholar-touched");
  });

  // An edit of the paragraph itself changes the second half of its id. The first is its beginning's.
  function findEdited() {
    const [, start] = location.hash.match(/^(#[pn]-\w{6}-)\w{6}(?:-\d+)?$/) || [];
    if (!start || document.getElementById(location.hash.slice(1))) return;
    const found = document.querySelectorAll(`.scholar-permalink[href^="${start}"]`);
    if (found.length === 1) location.replace(found[0].hash);
  }
  findEdited();
  addEventListener("hashchange", findEdited);
})();
