// sphinx-scholar serve: loads the page again after each build, at the same place, and shows the
// book's messages. It is added to each page as that is served, and is in no built site.
(() => {
  "use strict";
  const first = JSON.parse(document.getElementById("scholar-news").textContent);
  const PLACE = `scholar-place ${location.pathname}`;
  const FOLDED = "scholar-messages-folded";
  const LANDMARKS = "section[id], p[id], li[id], aside[id], figure[id], table[id]";

  // The place

  // An edit changes its paragraph's id, so the paragraphs around it are noted too.
  function notePlace() {
    const all = [...document.querySelectorAll(LANDMARKS)]
      .map((each) => [each.id, each.getBoundingClientRect()])
      .filter(([, box]) => box.height)
      .sort(([, a], [, b]) => cost(a.top) - cost(b.top));
    const marks = all.slice(0, 12).map(([id, box]) => [id, box.top]);
    sessionStorage.setItem(PLACE, JSON.stringify({ marks, x: scrollX, y: scrollY }));
  }

  // What is in view counts before what is above it.
  const cost = (top) => (top >= 0 && top < innerHeight ? top : innerHeight + Math.abs(top));

  function returnToPlace() {
    const place = JSON.parse(sessionStorage.getItem(PLACE));
    if (!place) return;
    sessionStorage.removeItem(PLACE);
    const [id, top] = (place.y && place.marks.find(([each]) => document.getElementById(each))) || [];
    const go = () => {
      const now = id && scrollY + document.getElementById(id).getBoundingClientRect().top - top;
      scrollTo({ left: place.x, top: id ? now : place.y, behavior: "instant" });
    };
    go();
    // Pictures and fonts may still move it.
    addEventListener("load", () => document.fonts.ready.then(() => {
      go();
      history.scrollRestoration = "auto";
    }));
  }

  function reload() {
    notePlace();
    history.scrollRestoration = "manual";
    location.reload();
  }

  // The messages

  const host = document.createElement("div");
  host.id = "scholar-messages";
  const panel = host.attachShadow({ mode: "open" });
  panel.innerHTML = `<style>
    details { position: fixed; z-index: 9999; inset: auto 0 0; max-height: 40vh; overflow: auto;
      direction: ltr; font: 14px/1.4 system-ui, sans-serif; color: #222; background: #fff6d9;
      border-top: 3px solid #b98900; box-shadow: 0 -2px 8px #0003; }
    details.error { background: #ffe9e6; border-color: #b3261e; }
    details.calm { background: #f1f1ee; border-color: #888; }
    details:not([open]) { left: auto; border-top-left-radius: 6px; }
    summary { position: sticky; top: 0; background: inherit; padding: .4em 1em; font-weight: 600;
      cursor: pointer; }
    ul { margin: 0; padding: 0 1em .6em; list-style: none; }
    li { padding: .25em 0; white-space: pre-wrap; overflow-wrap: anywhere; }
    li.notice { color: #555; }
    @media print { details { display: none; } }
    </style><details role="status" lang="en" hidden><summary></summary><ul></ul></details>`;
  const [box, summary, list] = ["details", "summary", "ul"].map((tag) => panel.querySelector(tag));
  const counted = (count, word) => count && `${count} ${word}${count === 1 ? "" : "s"}`;
  let worries = [];

  function item([kind, text]) {
    const [, place, rest] = text.match(/^([^\n]+?:\d+:)?([^]*)/);
    const line = document.createElement("li");
    line.className = kind;
    line.append(Object.assign(document.createElement("b"), { textContent: place || "" }), rest);
    return line;
  }

  function show({ messages }, state = "") {
    const count = (wanted) => messages.filter(([kind]) => kind === wanted).length;
    worries = messages.filter(([kind]) => kind !== "notice").map(([, text]) => withoutLine(text));
    const counts = [counted(count("warning"), "warning"), counted(count("notice"), "notice")];
    const failure = count("error") && "The book could not be built, so this page is as it was before";
    summary.textContent = state || failure || counts.filter(Boolean).join(", ");
    box.className = count("error") ? "error" : worries.length ? "" : "calm";
    box.hidden = !summary.textContent;
    list.replaceChildren(...messages.map(item));
    // What the author has folded away stays so, until there is something new.
    const folded = JSON.parse(sessionStorage.getItem(FOLDED)) || [];
    box.open = worries.some((each) => !folded.includes(each));
  }

  const withoutLine = (text) => text.replace(/:\d+:/, ":");
  summary.addEventListener("click", () => {
    sessionStorage.setItem(FOLDED, JSON.stringify(box.open ? worries : []));
  });

  // The news

  const pause = (ms) => new Promise((done) => setTimeout(done, ms));

  async function follow(news) {
    let request = null;
    // A browser has only six connections to a server, so a hidden tab gives up its own.
    document.addEventListener("visibilitychange", () => document.hidden && request?.abort());
    for (let edition = news.edition; ;) {
      while (document.hidden) await pause(200);
      request = new AbortController();
      try {
        const answer = await fetch(`/_scholar/news?after=${edition}`, { signal: request.signal });
        news = await answer.json();
        if (news.build !== first.build && !news.is_building) return reload();
        if (news.edition !== edition) show(news, news.is_building ? "Building …" : "");
        edition = news.edition;
      } catch {
        if (request.signal.aborted) continue;
        edition = "";
        await pause(1000);
        show({ messages: [] }, "sphinx-scholar serve has stopped, so this page no longer follows");
      }
    }
  }

  document.documentElement.append(host);
  show(first);
  returnToPlace();
  follow(first);
})();
